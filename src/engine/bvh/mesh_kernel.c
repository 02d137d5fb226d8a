/* The search for triangles. Compiled once for each instruction set. */
#include "engine/bvh/mesh_search.h"

void meshes_hit(const mesh_trees *trees, const ray *r, closest_hit *closest, integer *triangle)
{
    search_meshes(trees, r, closest, triangle);
}

#if LANES > 1
#include "engine/bvh/bvh_bundle.h"
#include "engine/bvh/mesh_walk.h"

/* A row may lie across two cache lines. */
static inline void fetch_triangles(const mesh_copies *meshes, const int32_t *slots, int count)
{
    for (int i = 0; i < count; i++) {
        const float *row = meshes->triangles + (size_t)slots[i] * TRIANGLE_FIELDS;
        prefetch(row, 1);
        prefetch(row + TRIANGLE_FIELDS - 1, 1);
    }
}

/* Most rays pass beside their triangle, which the first fields of both can tell. This keeps the
 * other pairs, and returns how many. */
static inline int sift_triangles(mesh_walk *walk, const mesh_copies *meshes, int reached)
{
    walkers *rays = &walk->among_triangles;
    int kept = 0;
    for (int first = 0; first < reached; first += LANES) {
        integer which = integer_load(rays->reached_ray + first);
        integer slots = integer_load(rays->reached_leaf + first);
        model_ray r;
        slot_triangle triangle;
        gather_row(&r, offsetof(model_ray, margin), walk->model_ray_rows,
                   sizeof *walk->model_ray_rows, which);
        gather_row(&triangle, offsetof(slot_triangle, normal), meshes->triangles,
                   TRIANGLE_FIELDS * sizeof(float), slots);
        unsigned within =
            mask_bits(passes_within(&triangle, &r) & (lane_numbers() + first < reached));
        integer_store(rays->reached_ray + kept, compress(which, within));
        integer_store(rays->reached_leaf + kept, compress(slots, within));
        kept += count_lanes(within);
    }
    pad_reached(rays, kept);
    return kept;
}

/* Keeps a pair's hit if it is its ray's nearest. The processor could not guess a branch on that. */
static inline void offer_hit(mesh_walk *walk, int pair, int32_t t_bits, int32_t number)
{
    walkers *rays = &walk->among_triangles;
    int which = rays->reached_ray[pair];
    uint64_t before = rays->nearest[which];
    /* A box may be entered before the light is met, and its triangle only after. */
    bool blocks = walk->stops_at_any_hit & (t_bits < (int32_t)(before >> 32));
    uint64_t offered = hit_key(t_bits * !blocks, number);
    rays->nearest[which] = offered < before ? offered : before;
    walk->slots[which] += (offered < before) * (rays->reached_leaf[pair] - walk->slots[which]);
}

static inline void test_triangles(mesh_walk *walk, const mesh_copies *meshes, int reached)
{
    walkers *rays = &walk->among_triangles;
    for (int first = 0; first < reached; first += LANES) {
        model_ray r;
        gather_row(&r, sizeof r, walk->model_ray_rows, sizeof *walk->model_ray_rows,
                   integer_load(rays->reached_ray + first));
        slot_triangle triangle = triangles_in(meshes, integer_load(rays->reached_leaf + first));
        real t = distance_within(&triangle, &r);
        int32_t t_bits[LANES], numbers[LANES];
        real_store(t_bits, t);
        integer_store(numbers, triangle.number);
        unsigned hits = mask_bits((t < INFINITY) & (lane_numbers() + first < reached));
        for (; hits; hits &= hits - 1) {
            int lane = first_lane(hits);
            offer_hit(walk, first + lane, t_bits[lane], numbers[lane]);
        }
    }
}

/* Starts `count` pairs of a ray and a copy, from pair `first` on. Returns the number of turns. */
static inline int enter_copies(mesh_walk *walk, const mesh_trees *trees, int first, int count)
{
    const walkers *outer = &walk->among_copies;
    int turns = 0;
    for (int at = 0; at < count; at += LANES) {
        const int32_t *which = outer->reached_ray + first + at;
        ray r;
        copy_row copy;
        load_rays(&r, walk->ray_rows, which);
        read_rows(&copy, sizeof copy, &trees->meshes.rows,
                  integer_load(outer->reached_leaf + first + at));
        float limits[LANES];
        for (int lane = 0; lane < LANES; lane++)
            limits[lane] = nearest_t(outer, which[lane]);

        model_ray inside = ray_in_model(&copy, &r);
        scatter_rows(walk->model_ray_rows[at], &inside, sizeof inside);
        integer_store(walk->objects + at, copy.object);
        take_in_rays(&walk->among_triangles, at, inside.origin, inside.inverse, real_load(limits),
                     integer_of(NO_TRIANGLE));
        turns = set_off(&walk->among_triangles, &trees->of_triangles, turns, at, copy.root,
                        mask_bits(lane_numbers() + at < count));
    }
    return turns;
}

/* Hands those pairs' hits back to their rays in the world. */
static inline void leave_copies(mesh_walk *walk, int first, int count)
{
    walkers *outer = &walk->among_copies;
    for (int i = 0; i < count; i++) {
        uint64_t found = walk->among_triangles.nearest[i];
        uint64_t offered = hit_key((int32_t)(found >> 32), walk->objects[i]);
        int which = outer->reached_ray[first + i];
        bool is_hit = (uint32_t)found != (uint32_t)hit_key(0, NO_TRIANGLE);
        bool is_closer = is_hit & (offered < outer->nearest[which]);
        outer->nearest[which] = is_closer ? offered : outer->nearest[which];
        walk->triangles[which] = is_closer ? walk->slots[i] : walk->triangles[which];
    }
}

static inline void test_copies(mesh_walk *walk, const mesh_trees *trees, int reached)
{
    walkers *rays = &walk->among_triangles;
    const wide_tree *tree = &trees->of_triangles;
    for (int first = 0; first < reached; first += WALKERS) {
        int count = reached - first < WALKERS ? reached - first : WALKERS;
        int turns = enter_copies(walk, trees, first, count);
        for (; turns > 0; turns = move_on(rays, tree, turns)) {
            /* Triangles arrive while nodes are stacked, and nodes while triangles are tested. */
            int leaves = reach_leaves(rays, tree, turns);
            fetch_triangles(&trees->meshes, rays->reached_leaf, leaves);
            stack_entered_nodes(rays, tree, turns);
            fetch_next_nodes(rays, tree, turns);
            test_triangles(walk, &trees->meshes, sift_triangles(walk, &trees->meshes, leaves));
        }
        leave_copies(walk, first, count);
    }
}

/* Takes each ray on to the next copy that it meets. A copy costs far more than a box, so copies
 * wait on the stack as nodes do, and a hit in a near one spares those behind. Returns the turns
 * left. */
static inline int reach_copies(walkers *rays, const wide_tree *tree, int turns)
{
    for (;;) {
        for (int first = 0; first < turns; first += LANES)
            integer_store(rays->nodes + first, integer_load(rays->node + first) >= 0);
        int count = choose_turns(rays, rays->nodes, turns);
        if (count == 0)
            break;
        for (int i = 0; i < count; i++)
            test_node(rays, tree, rays->chosen[i]);
        for (int i = 0; i < count; i++) {
            rays->nodes[rays->chosen[i]] |= rays->leaves[rays->chosen[i]];
            push_nodes(rays, tree, rays->chosen[i]);
        }
        for (int i = 0; i < count; i++)
            pop_node(rays, rays->chosen[i]);
        turns = keep_turns(rays, tree, turns, 0);
    }
    for (int first = 0; first < turns; first += LANES) {
        integer_store(rays->reached_ray + first, integer_load(rays->ray + first));
        integer_store(rays->reached_leaf + first, ~integer_load(rays->node + first));
    }
    pad_reached(rays, turns);
    return turns;
}

static inline void walk_copies(const mesh_trees *trees, packet **packets, int count,
                               mesh_walk *walk)
{
    walkers *rays = &walk->among_copies;
    const wide_tree *tree = &trees->of_copies;
    int turns = 0;
    for (int i = 0, at = 0; i < count; i++, at += LANES) {
        const ray *r = &packets[i]->path.ray;
        store_rays(walk->ray_rows[at], *r);
        integer_store(walk->triangles + at, packets[i]->triangle);
        turns = start_walking(rays, tree, turns, at, r, packets[i]->closest);
    }
    bool are_few = tree->node_count == 1; /* then it is quicker to try all of them in one round */
    for (; turns > 0; turns = move_on(rays, tree, turns)) {
        if (!are_few)
            turns = reach_copies(rays, tree, turns);
        test_copies(walk, trees, are_few ? visit_nodes(rays, tree, turns) : turns);
    }
    for (int i = 0, at = 0; i < count; i++, at += LANES) {
        packets[i]->closest = walk_result(rays, at);
        packets[i]->triangle = integer_load(walk->triangles + at);
    }
}

static inline bool bundle_hits_copy(const mesh_trees *trees, int number, packet *packets, int count,
                                    int *tests_left)
{
    copy_row copy;
    read_row(&copy, sizeof copy, &trees->meshes.rows, number);
    model_ray inside[LONGEST_BUNDLE];
    triangle_hit_so_far best[LONGEST_BUNDLE];
    ray_bounds bounds = no_rays();
    for (int i = 0; i < count; i++) {
        inside[i] = ray_in_model(&copy, &packets[i].path.ray);
        best[i] = no_triangle_before(packets[i].closest.t);
        include_rays(&bounds, inside[i].origin, inside[i].direction);
    }
    bundle rays;
    if (!start_bundle(&rays, bounds, INFINITY, integer_lane(copy.root, 0)))
        return false;
    real farthest = farthest_hit(packets, count);
    for (int slot; (slot = next_leaf(&rays, &trees->of_triangles, farthest)) >= 0;) {
        if (--*tests_left < 0)
            return false;
        farthest = real_of(0);
        for (int i = 0; i < count; i++) {
            try_triangle(&trees->meshes, slot, &inside[i], &best[i]);
            farthest = real_max(farthest, best[i].t);
        }
    }
    for (int i = 0; i < count; i++)
        keep_closer_triangle(&packets[i].closest, &packets[i].triangle, &best[i], copy.object);
    return true;
}

/* Returns false if the rays prove too far apart. The hits so far are true ones even then. */
static inline bool bundle_hits_meshes(const mesh_trees *trees, packet *packets, int count)
{
    int tests_left = 6 * LANES; /* with more, the rays would have been quicker one by one */
    bundle rays;
    if (!start_bundle(&rays, bounds_of_packets(packets, count), NARROW, 0))
        return false;
    for (int copy; (copy = next_leaf(&rays, &trees->of_copies, farthest_hit(packets, count))) >= 0;)
        if (!bundle_hits_copy(trees, copy, packets, count, &tests_left))
            return false;
    return true;
}

void walk_meshes(const mesh_trees *trees, packet *packets, int count, bool from_camera,
                 mesh_walk *walk)
{
    packet *scattered[WALKERS / LANES];
    int scattered_count = 0;
    int chances = from_camera ? 2 : 0; /* after two failures in a row, the rest would fail too */
    for (int i = 0, length; i < count; i += length) {
        length = chances > 0 ? bundle_length(packets + i, packets + count) : count - i;
        bool is_done = chances > 0 && bundle_hits_meshes(trees, packets + i, length);
        chances = is_done ? 2 : chances - 1;
        for (int n = 0; n < length && !is_done; n++)
            scattered[scattered_count++] = &packets[i + n];
    }
    walk_copies(trees, scattered, scattered_count, walk);
}

#endif
