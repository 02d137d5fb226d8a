#include "base/memory.h"
#include "test_lanes.h"
#include "tracer/shorthand.h"
#include "tracer/world_hit.h"

/* Whole numbers make shared centres, coplanar faces and rays on walls common. */
static float3 random_place(double reach, bool on_grid)
{
    vec3 p = uniform_points(reach);
    return vec3_lane(on_grid ? vec3_floor(p) : p, 0);
}

static hittable random_object(double reach, bool on_grid)
{
    float3 at = random_place(reach, on_grid);
    hittable object = box_between(at, (float3){at.x + 1, at.y + 2, at.z - 1}, 0);
    uint32_t kind = test_bits() % 4;
    if (kind == 0) {
        object = sphere_at(at, on_grid ? 1 : (float)test_uniform(0.01, 1), 0);
        object.sphere.motion = random_place(1, on_grid);
    } else if (kind == 1) {
        object = (hittable){SHAPE_QUAD, .quad = {at, {2, 1, 0}, {-2, 1, 0}}}; /* skewed and flat */
    } else if (kind == 2) {
        object = (hittable){SHAPE_QUAD, .quad = {at, {1, 0, 0}, {0, 0, 1}}};
    }
    return on_grid ? object : instance(object, (float)test_uniform(0, 360), random_place(1, false));
}

static ray random_ray(double reach, bool on_grid)
{
    vec3 origin = uniform_points(reach + 2), direction = uniform_points(1.5);
    if (on_grid) {
        origin = vec3_floor(origin);
        direction = vec3_floor(direction);
        direction.y = real_select(near_zero(direction), real_of(1), direction.y);
    }
    return (ray){origin, unit_vector(direction), uniform_lanes(0, 1), integer_of(NO_OBJECT)};
}

/* The world lists small scenes, so this builds a tree of them all the same. */
static void force_into_tree(world *w)
{
    bvh_item items[16];
    for (int i = 0; i < w->listed_count; i++) {
        items[i] = (bvh_item){{-1e3f, -1e3f, -1e3f}, {1e3f, 1e3f, 1e3f}, w->listed[i]};
    }
    REQUIRE(bvh_build(&w->tree, items, w->listed_count, LANES));
    w->listed_count = 0;
}

static int compare_with_every_object(const world *w, const batch *b)
{
    int found = 0;
    for (int i = 0; i < batch_packets(b); i++) {
        hit expected = {real_of(INFINITY), integer_of(NO_OBJECT)};
        for (int n = 0; n < w->scene->object_count; n++)
            keep_nearer(&expected,
                        first_crossing(object_span(w, n, b->rays[i]), b->rays[i], integer_of(n),
                                       w->scene->t_min),
                        integer_of(n));
        CHECK(all((b->hits[i].t == expected.t) & (b->hits[i].object == expected.object)));
        found += count_lanes(mask_bits(expected.object != NO_OBJECT));
    }
    return found;
}

static void tree_finds_the_same_hits(int count, double reach, bool on_grid)
{
    scene s;
    world w = {0};
    error why;
    scene_start(&s, generator_of(RAND_MSVC));
    matte(&s, 1, 1, 1);
    for (int i = 0; i < count; i++)
        add_object(&s,
                   reach > 0 ? random_object(reach, on_grid) : sphere_at((float3){0, 0, 0}, 1, 0));
    batch *b = aligned_zeroed(sizeof *b);
    bvh_walk *walk = aligned_zeroed(sizeof *walk);
    REQUIRE(b && walk && world_build(&w, &s, LANES, &why));
    if (w.tree.node_count == 0)
        force_into_tree(&w);
    CHECK(w.tree.depth <= BVH_DEEPEST);

    b->count = 1024;
    for (int i = 0; i < batch_packets(b); i++) {
        b->rays[i] = random_ray(reach, on_grid);
        if (i % 3 == 0) { /* a bundle, as from a camera */
            b->rays[i].origin =
                vec3_add(vec3_of(vec3_lane(b->rays[i].origin, 0)), uniform_points(0.1));
            b->rays[i].direction = unit_vector(
                vec3_add(vec3_of(vec3_lane(b->rays[i].direction, 0)), uniform_points(0.008)));
        }
        b->paths[i].throughput = grey(real_of(1));
    }
    world_hit(&w, 0, b, walk);
    CHECK((compare_with_every_object(&w, b) > 0) == (count > 0));
    aligned_free(walk);
    aligned_free(b);
    world_free(&w);
    scene_free(&s);
}

/* Sizes that double make the heuristic peel off one object at a time. */
static void each_object_is_one_leaf(void)
{
    enum { COUNT = 3000 };
    static bvh_item items[COUNT];
    static int seen[COUNT];
    for (int i = 0; i < COUNT; i++) {
        float x = ldexpf(1, i % 100 - 50);
        items[i] = (bvh_item){{x, 0, 0}, {2 * x, x, x}, i};
    }
    bvh tree;
    REQUIRE(bvh_build(&tree, items, COUNT, LANES));
    CHECK(tree.depth <= BVH_DEEPEST);
    for (int node = 0; node < tree.node_count; node++)
        for (int column = 0; column < BVH_WIDTH; column++)
            if (node_row(&tree, node, BVH_CHILD)[column] < 0)
                seen[~node_row(&tree, node, BVH_CHILD)[column]]++;
    for (int i = 0; i < COUNT; i++)
        CHECK(seen[i] == 1);
    bvh_free(&tree);
}

void run_tests(void)
{
    const int counts[] = {0, 1, 2, 17, 40, 700};
    for (int i = 0; i < COUNT_OF(counts); i++) {
        tree_finds_the_same_hits(counts[i], 0, false);
        tree_finds_the_same_hits(counts[i], 1 + counts[i] / 60.0, false);
        tree_finds_the_same_hits(counts[i], 1 + counts[i] / 60.0, true);
    }
    each_object_is_one_leaf();
}
