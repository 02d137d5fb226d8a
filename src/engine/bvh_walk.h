/* Finds nearest hits in the wide tree: the very ones that the lesson's bvh_hit would.
 *
 * After a bounce, neighbouring rays go different ways, so each keeps its own stack of nodes. They
 * take turns at one node each, which leaves the processor independent work and few branches to
 * guess. The objects that a round reaches are then tested LANES at a time. */
#ifndef ENGINE_BVH_WALK_H
#define ENGINE_BVH_WALK_H

#include "engine/batch.h"
#include "engine/bvh_bundle.h"

enum {
    WALKERS = 256, /* rays at a time: their stacks should stay in the first-level cache */
    STACK_WORDS = WALKERS * (BVH_DEEPEST + 2) * LANES
};

typedef struct {
    /* By ray. */
    float ray_rows[WALKERS][sizeof(ray) / sizeof(real)];
    float inverse[3][WALKERS + LANES];
    /* The origin, plus and minus its rounding_margin. That does as well as growing every box. */
    float raised[3][WALKERS + LANES], lowered[3][WALKERS + LANES];
    int32_t octant[WALKERS + LANES];
    uint64_t nearest[WALKERS + LANES]; /* see hit_key */

    /* By turn: one entry for each ray that is not done. */
    int32_t ray[WALKERS + LANES], node[WALKERS + LANES], top[WALKERS + LANES];
    int32_t objects[WALKERS + LANES], nodes[WALKERS + LANES]; /* the columns entered, as bits */
    _Alignas(64) float entry_t[WALKERS][LANES];
    int32_t chosen[WALKERS + LANES];

    int32_t reached_ray[(WALKERS + 1) * LANES], reached_object[(WALKERS + 1) * LANES];
    int32_t stack_node[STACK_WORDS];
    float stack_t[STACK_WORDS]; /* where the ray enters that node */
} bvh_walk;

/* Smaller is better, by keep_closer's rule: floats that are not negative sort as their bits do. */
static inline uint64_t hit_key(int32_t t_bits, int32_t object)
{
    return (uint64_t)t_bits << 32 | ((uint32_t)object ^ 0x80000000U);
}

static inline float nearest_t(const bvh_walk *walk, int r)
{
    uint32_t t_bits = (uint32_t)(walk->nearest[r] >> 32);
    float t;
    memcpy(&t, &t_bits, sizeof t);
    return t;
}

static inline interval slab_of(const bvh_walk *walk, const wide_tree *tree, int r, int node,
                               int axis)
{
    real to_min = real_load(node_row(tree, node, BVH_MIN + axis)) - walk->raised[axis][r];
    real to_max = real_load(node_row(tree, node, BVH_MAX + axis)) - walk->lowered[axis][r];
    return interval_between(to_min * walk->inverse[axis][r], to_max * walk->inverse[axis][r]);
}

/* One ray against all the boxes of its node. */
static inline void test_node(bvh_walk *walk, const wide_tree *tree, int turn)
{
    int r = walk->ray[turn], node = walk->node[turn];
    interval ahead = {real_of(0), real_of(nearest_t(walk, r))};
    interval xy =
        interval_overlap(slab_of(walk, tree, r, node, 0), slab_of(walk, tree, r, node, 1));
    interval span = interval_overlap(xy, interval_overlap(slab_of(walk, tree, r, node, 2), ahead));
    real_store(walk->entry_t[turn], span.min);
    unsigned entered = bits_where_less(span.min, span.max);
    unsigned leaves = mask_bits(integer_load(node_row(tree, node, BVH_CHILD)) >> 31);
    walk->objects[turn] = (int32_t)(entered & leaves);
    walk->nodes[turn] = (int32_t)(entered & ~leaves);
}

/* Lists in `chosen` the turns whose entry is not zero, and returns how many. */
static inline int choose_turns(bvh_walk *walk, const int32_t *entries, int turns)
{
    int count = 0;
    for (int first = 0; first < turns; first += LANES) {
        integer turn = lane_numbers() + first;
        unsigned wanted = mask_bits((integer_load(entries + first) != 0) & (turn < turns));
        integer_store(walk->chosen + count, compress(turn, wanted));
        count += count_lanes(wanted);
    }
    return count;
}

/* Adds the objects that a turn has reached to a list of that length, and returns the new one. */
static inline int list_objects(bvh_walk *walk, const wide_tree *tree, int turn, int reached)
{
    unsigned chosen = (unsigned)walk->objects[turn];
    integer objects = ~integer_load(node_row(tree, walk->node[turn], BVH_CHILD));
    integer_store(walk->reached_ray + reached, integer_of(walk->ray[turn]));
    integer_store(walk->reached_object + reached, compress(objects, chosen));
    return reached + count_lanes(chosen);
}

/* Stacks the nodes that a turn has entered, with the nearest on top. */
static inline void push_nodes(bvh_walk *walk, const wide_tree *tree, int turn)
{
    const int32_t *children = node_row(tree, walk->node[turn], BVH_CHILD);
    const uint8_t *order = (const uint8_t *)node_row(tree, walk->node[turn], BVH_ORDER) +
                           (size_t)walk->octant[walk->ray[turn]] * LANES;
    int top = walk->top[turn];
    unsigned entered = (unsigned)walk->nodes[turn];
#if LANES >= 8
    integer far_to_near = load_bytes(order);
    integer columns = compress(
        far_to_near, mask_bits((integer)(bits_of(entered) << (bits)(31 - far_to_near)) >> 31));
    integer nodes = permute(integer_load(children), columns);
    integer t = permute(integer_load(walk->entry_t[turn]), columns);
    walk->top[turn] = top + count_lanes(entered);
    integer_store(walk->stack_node + top, nodes);
    integer_store(walk->stack_t + top, t);
#else
    for (int i = 0; i < LANES; i++) {
        walk->stack_node[top] = children[order[i]];
        walk->stack_t[top] = walk->entry_t[turn][order[i]];
        top += (int)(entered >> order[i] & 1);
    }
    walk->top[turn] = top;
#endif
}

static inline real reached_distance(const bvh_walk *walk, const world *w, int first)
{
    ray r;
    gather_row(&r, sizeof r, walk->ray_rows, sizeof *walk->ray_rows,
               integer_load(walk->reached_ray + first));
    return distance_to_each(w, integer_load(walk->reached_object + first), &r);
}

static inline void test_reached(bvh_walk *walk, const world *w, int reached)
{
    if (reached == 0)
        return;
    /* Testing the first pair again is a harmless way to fill the last lanes. */
    integer_store(walk->reached_ray + reached, integer_of(walk->reached_ray[0]));
    integer_store(walk->reached_object + reached, integer_of(walk->reached_object[0]));
    for (int first = 0; first < reached; first += LANES) {
        real t = reached_distance(walk, w, first);
        int32_t t_bits[LANES];
        real_store(t_bits, t);
        for (int lane = 0; lane < LANES; lane++) {
            uint64_t *nearest = &walk->nearest[walk->reached_ray[first + lane]];
            uint64_t offered = hit_key(t_bits[lane], walk->reached_object[first + lane]);
            *nearest = offered < *nearest ? offered : *nearest;
        }
    }
}

/* Below each ray's stack lies a stretch that is never written. Its t of 0 stops pop_node. */
static inline integer stack_bottom(const wide_tree *tree, integer r)
{
    return (r * (tree->depth + 2) + 1) * LANES;
}

/* Takes the top node that does not lie behind the nearest hit. */
static inline void pop_node(bvh_walk *walk, int turn)
{
    int top = walk->top[turn];
    real limit = real_of(nearest_t(walk, walk->ray[turn]));
    unsigned ahead;
    while (!(ahead = ALL_LANES ^ bits_where_less(limit, real_load(walk->stack_t + top - LANES))))
        top -= LANES;
    top += last_lane(ahead) - LANES;
    walk->top[turn] = top;
    walk->node[turn] = walk->stack_node[top];
}

/* Keeps the turns whose top is at least that far above the bottom, and returns how many. */
static inline int keep_turns(bvh_walk *walk, const wide_tree *tree, int turns, int above_bottom)
{
    int kept = 0;
    for (int first = 0; first < turns; first += LANES) {
        integer r = integer_load(walk->ray + first), top = integer_load(walk->top + first);
        integer node = integer_load(walk->node + first);
        integer lowest = stack_bottom(tree, r) + above_bottom, turn = lane_numbers() + first;
        unsigned going = mask_bits((top >= lowest) & (turn < turns));
        integer_store(walk->ray + kept, compress(r, going));
        integer_store(walk->top + kept, compress(top, going));
        integer_store(walk->node + kept, compress(node, going));
        kept += count_lanes(going);
    }
    return kept;
}

/* Every ray visits one node. Each step is a loop of its own: their long chains of dependent
 * instructions would otherwise keep the turns from overlapping. Returns how many rays go on. */
static inline int take_turns(bvh_walk *walk, const wide_tree *tree, const world *w, int turns)
{
    for (int turn = 0; turn < turns; turn++)
        test_node(walk, tree, turn);
    int reached = 0;
    for (int i = 0, count = choose_turns(walk, walk->objects, turns); i < count; i++)
        reached = list_objects(walk, tree, walk->chosen[i], reached);
    for (int i = 0, count = choose_turns(walk, walk->nodes, turns); i < count; i++)
        push_nodes(walk, tree, walk->chosen[i]);
    test_reached(walk, w, reached);
    turns = keep_turns(walk, tree, turns, 1);
    for (int turn = 0; turn < turns; turn++)
        pop_node(walk, turn);
    return keep_turns(walk, tree, turns, 0);
}

static inline void store_axes(float rows[3][WALKERS + LANES], int at, vec3 v)
{
    real_store(rows[0] + at, v.x);
    real_store(rows[1] + at, v.y);
    real_store(rows[2] + at, v.z);
}

/* Takes in the rays, and returns how many of them meet the root's box. */
static inline int start_walk(bvh_walk *walk, const wide_tree *tree, const packet *packets,
                             int count)
{
    int turns = 0;
    for (int i = 0; i < count; i++) {
        int at = i * LANES;
        const ray *r = &packets[i].path.ray;
        closest_hit so_far = packets[i].closest;
        vec3 inverse = inverse_direction(r->direction);
        scatter_rows(walk->ray_rows[at], r, sizeof(ray));
        real margin = rounding_margin(r->origin);
        store_axes(walk->inverse, at, inverse);
        store_axes(walk->raised, at, vec3_add(r->origin, grey(margin)));
        store_axes(walk->lowered, at, vec3_sub(r->origin, grey(margin)));
        integer_store(walk->octant + at,
                      (integer)(real_as_bits(inverse.x) >> 31 | real_as_bits(inverse.y) >> 31 << 1 |
                                real_as_bits(inverse.z) >> 31 << 2));
        for (int lane = 0; lane < LANES; lane++)
            walk->nearest[at + lane] = hit_key(integer_lane((integer)real_as_bits(so_far.t), lane),
                                               integer_lane(so_far.object, lane));

        aabb root = aabb_expand((aabb){vec3_of(tree->min), vec3_of(tree->max)}, margin);
        interval span = aabb_hit(root, r->origin, inverse);
        span = interval_overlap(span, (interval){real_of(0), so_far.t});
        unsigned meeting = mask_bits(span.min < span.max);
        integer numbers = compress(lane_numbers() + at, meeting);
        integer_store(walk->ray + turns, numbers);
        integer_store(walk->top + turns, stack_bottom(tree, numbers));
        integer_store(walk->node + turns, integer_of(0));
        turns += count_lanes(meeting);
    }
    return turns;
}

static inline closest_hit walk_result(const bvh_walk *walk, int first)
{
    uint32_t t_bits[LANES], objects[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        t_bits[lane] = (uint32_t)(walk->nearest[first + lane] >> 32);
        objects[lane] = (uint32_t)walk->nearest[first + lane] ^ 0x80000000U;
    }
    return (closest_hit){real_load(t_bits), integer_load(objects), integer_of(0)};
}

static inline void walk_packets(const wide_tree *tree, const world *w, packet *packets, int count,
                                bvh_walk *walk)
{
    for (int turns = start_walk(walk, tree, packets, count); turns > 0;)
        turns = take_turns(walk, tree, w, turns);
    for (int i = 0; i < count; i++)
        packets[i].closest = walk_result(walk, i * LANES);
}

/* Improves on each packet's closest hit. A walk starts zeroed, and serves one tree only. */
static inline void wide_tree_hit(const wide_tree *tree, const world *w, packet *packets, int count,
                                 bool from_camera, bvh_walk *walk)
{
    for (int first = 0; first < count && tree->node_count > 0;) {
        int end = first;
        bool bundled = false;
        while (end < count && end - first < WALKERS / LANES &&
               !(bundled = from_camera &&
                           bundle_hit(tree, w, &packets[end].path.ray, &packets[end].closest)))
            end++;
        walk_packets(tree, w, packets + first, end - first, walk);
        first = end + bundled;
    }
}

#endif
