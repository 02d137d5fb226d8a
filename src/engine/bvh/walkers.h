/* Many rays walk a wide tree together.
 *
 * After a bounce, neighbouring rays go different ways, so each keeps its own stack of nodes. They
 * take turns at one node each, which leaves the processor independent work and few branches to
 * guess. The caller then tests the leaves that a round has reached, LANES at a time. */
#ifndef ENGINE_BVH_WALKERS_H
#define ENGINE_BVH_WALKERS_H

#include "engine/bvh/wide_node.h"
#include "tracer/world_hit.h"

/* A ray as a walk stores it. Rows are read four fields at a time, so the sign of `leaving` stands
 * for heads_in. NO_OBJECT may come back as another number that no object has. */
enum { RAY_ROW_FIELDS = 8, RAY_ROW_SIZE = RAY_ROW_FIELDS * sizeof(real) };
_Static_assert(offsetof(ray, heads_in) == RAY_ROW_SIZE, "a row holds all the other fields");

static inline void store_rays(float *rows, ray r)
{
    r.leaving = integer_select(r.heads_in, ~r.leaving, r.leaving);
    scatter_rows(rows, &r, RAY_ROW_SIZE);
}

static inline void load_rays(ray *r, const void *rows, const int32_t *which)
{
    gather_row(r, RAY_ROW_SIZE, rows, RAY_ROW_FIELDS * sizeof(float), integer_load(which));
    r->heads_in = r->leaving < 0;
    r->leaving = integer_select(r->heads_in, ~r->leaving, r->leaving);
}

enum {
    WALKERS = 256, /* rays at a time: their stacks should stay in the first-level cache */
    CACHED_NODES = 8192 / LANES, /* a larger tree is read ahead */
    TURNS_AHEAD = 12,            /* by so many turns */
    STACK_WORDS = WALKERS * (BVH_DEEPEST + 2) * LANES
};

/* One axis of every ray. A ray's direction tells which wall of a slab it meets first. */
typedef struct {
    /* The origin, moved by its rounding_margin. That does as well as growing every box. */
    float near_origin[WALKERS + LANES], far_origin[WALKERS + LANES];
    float minus_inverse[WALKERS + LANES];
    int32_t near_row[WALKERS + LANES], far_row[WALKERS + LANES]; /* in words, within a node */
} ray_axis;

/* It starts zeroed, and serves one tree only. */
typedef struct {
    /* By ray. */
    ray_axis axes[3];
    int32_t octant[WALKERS + LANES];
    uint64_t nearest[WALKERS + LANES]; /* see hit_key */

    /* By turn: one entry for each ray that is not done. */
    int32_t ray[WALKERS + LANES], node[WALKERS + LANES], top[WALKERS + LANES];
    int32_t leaves[WALKERS + LANES], nodes[WALKERS + LANES]; /* the columns entered, as bits */
    _Alignas(64) float entry_t[WALKERS][LANES];
    int32_t chosen[WALKERS + LANES];

    int32_t reached_ray[(WALKERS + 1) * LANES], reached_leaf[(WALKERS + 1) * LANES];
    int32_t stack_node[STACK_WORDS];
    float stack_t[STACK_WORDS]; /* where the ray enters that node */
} walkers;

/* Smaller is better, by keep_closer's rule: floats that are not negative sort as their bits do. */
static inline uint64_t hit_key(int32_t t_bits, int32_t object)
{
    return (uint64_t)t_bits << 32 | ((uint32_t)object ^ 0x80000000U);
}

static inline float nearest_t(const walkers *walk, int r)
{
    uint32_t t_bits = (uint32_t)(walk->nearest[r] >> 32);
    float t;
    memcpy(&t, &t_bits, sizeof t);
    return t;
}

/* Both factors are negated, so that the processor can subtract a wall straight from memory. */
static inline interval slab_of(const ray_axis *axis, size_t r, const int32_t *node)
{
    real from_near = axis->near_origin[r] - real_load(node + (uint32_t)axis->near_row[r]);
    real from_far = axis->far_origin[r] - real_load(node + (uint32_t)axis->far_row[r]);
    return (interval){from_near * axis->minus_inverse[r], from_far * axis->minus_inverse[r]};
}

/* One ray against all the boxes of its node. */
static inline interval spans_in_node(const walkers *walk, int r, const int32_t *node)
{
    interval span = {real_of(0), real_of(nearest_t(walk, r))};
    for (int axis = 0; axis < 3; axis++)
        span = interval_overlap(slab_of(&walk->axes[axis], (size_t)r, node), span);
    return span;
}

static inline void test_node(walkers *walk, const wide_tree *tree, int turn)
{
    const int32_t *node = node_row(tree, walk->node[turn], 0);
    interval span = spans_in_node(walk, walk->ray[turn], node);
    real_store(walk->entry_t[turn], span.min);
    unsigned entered = bits_where_less(span.min, span.max);
    unsigned leaves = mask_bits(integer_load(node + (size_t)BVH_CHILD * LANES) >> 31);
    walk->leaves[turn] = (int32_t)(entered & leaves);
    walk->nodes[turn] = (int32_t)(entered & ~leaves);
}

/* Lists in `chosen` the turns whose entry is not zero, and returns how many. */
static inline int choose_turns(walkers *walk, const int32_t *entries, int turns)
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

/* Adds the leaves that a turn has reached to a list of that length, and returns the new one. */
static inline int list_leaves(walkers *walk, const wide_tree *tree, int turn, int reached)
{
    unsigned chosen = (unsigned)walk->leaves[turn];
    integer objects = ~integer_load(node_row(tree, walk->node[turn], BVH_CHILD));
    integer_store(walk->reached_ray + reached, integer_of(walk->ray[turn]));
    integer_store(walk->reached_leaf + reached, compress(objects, chosen));
    return reached + count_lanes(chosen);
}

/* Stacks the nodes that a turn has entered, with the nearest on top. */
static inline void push_nodes(walkers *walk, const wide_tree *tree, int turn)
{
    int top = walk->top[turn];
    unsigned entered = (unsigned)walk->nodes[turn];
    walk->top[turn] = top + count_lanes(entered);
    stack_children(node_row(tree, walk->node[turn], 0), walk->octant[walk->ray[turn]], entered,
                   real_load(walk->entry_t[turn]), walk->stack_node + top, walk->stack_t + top);
}

/* Below each ray's stack lies a stretch that is never written. Its t of 0 stops pop_node. */
static inline integer stack_bottom(const wide_tree *tree, integer r)
{
    return (r * (tree->depth + 2) + 1) * LANES;
}

/* Takes the top node that does not lie behind the nearest hit. */
static inline void pop_node(walkers *walk, int turn)
{
    int top = walk->top[turn];
    real limit = real_of(nearest_t(walk, walk->ray[turn]));
    prefetch(walk->stack_node + top - 1, 1);
    unsigned ahead;
    while (!(ahead = ALL_LANES ^ bits_where_less(limit, real_load(walk->stack_t + top - LANES))))
        top -= LANES;
    top += last_lane(ahead) - LANES;
    walk->top[turn] = top;
    walk->node[turn] = walk->stack_node[top];
}

/* Keeps the turns whose top is at least that far above the bottom, and returns how many. */
static inline int keep_turns(walkers *walk, const wide_tree *tree, int turns, int above_bottom)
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

/* Repeats the first pair of a ray and a leaf after the last, as a harmless way to fill the lanes.
 */
static inline void pad_reached(walkers *walk, int reached)
{
    integer_store(walk->reached_ray + reached, integer_of(walk->reached_ray[0]));
    integer_store(walk->reached_leaf + reached, integer_of(walk->reached_leaf[0]));
}

/* All but its orders, which few visits read. */
static inline void fetch_node(const wide_tree *tree, int32_t node)
{
    prefetch(node_row(tree, node, 0), BVH_ORDER * sizeof(real));
}

/* Every ray tests one node. Returns how many pairs of a ray and a leaf it has listed. */
static inline int reach_leaves(walkers *walk, const wide_tree *tree, int turns)
{
    const wide_tree own = *tree; /* a copy, which the compiler knows that no store changes */
    tree = &own;
    int fetched = tree->node_count > CACHED_NODES ? 0 : turns, turn = 0;
    for (; fetched < turns; fetched++) {
        fetch_node(tree, walk->node[fetched]);
        if (fetched >= TURNS_AHEAD)
            test_node(walk, tree, turn++);
    }
    for (; turn < turns; turn++)
        test_node(walk, tree, turn);
    int reached = 0;
    for (int i = 0, count = choose_turns(walk, walk->leaves, turns); i < count; i++)
        reached = list_leaves(walk, tree, walk->chosen[i], reached);
    pad_reached(walk, reached);
    return reached;
}

static inline void stack_entered_nodes(walkers *walk, const wide_tree *tree, int turns)
{
    const wide_tree own = *tree;
    for (int i = 0, count = choose_turns(walk, walk->nodes, turns); i < count; i++)
        push_nodes(walk, &own, walk->chosen[i]);
}

/* Every ray visits one node. Each step is a loop of its own: their long chains of dependent
 * instructions would otherwise keep the turns from overlapping. Returns as reach_leaves does. */
static inline int visit_nodes(walkers *walk, const wide_tree *tree, int turns)
{
    int reached = reach_leaves(walk, tree, turns);
    stack_entered_nodes(walk, tree, turns);
    return reached;
}

/* The nodes with which the next round will probably start. An empty stack names node 0. */
static inline void fetch_next_nodes(const walkers *walk, const wide_tree *tree, int turns)
{
    for (int turn = 0; turn < turns && turn < TURNS_AHEAD; turn++)
        fetch_node(tree, walk->stack_node[walk->top[turn] - 1]);
}

/* Gives each ray its next node. Returns how many have one. */
static inline int move_on(walkers *walk, const wide_tree *tree, int turns)
{
    turns = keep_turns(walk, tree, turns, 1);
    for (int turn = 0; turn < turns; turn++)
        pop_node(walk, turn);
    return keep_turns(walk, tree, turns, 0);
}

static inline void take_in_axis(ray_axis *to, int at, int axis, real origin, real margin,
                                real inverse)
{
    mask backward = inverse < 0;
    integer min_row = integer_of((BVH_MIN + axis) * LANES),
            max_row = integer_of((BVH_MAX + axis) * LANES);
    real_store(to->near_origin + at, real_select(backward, origin - margin, origin + margin));
    real_store(to->far_origin + at, real_select(backward, origin + margin, origin - margin));
    real_store(to->minus_inverse + at, -inverse);
    integer_store(to->near_row + at, integer_select(backward, max_row, min_row));
    integer_store(to->far_row + at, integer_select(backward, min_row, max_row));
}

/* Takes in a packet of rays as numbers `at` and on, with the hits that they must beat. */
static inline void take_in_rays(walkers *walk, int at, point3 origin, vec3 inverse, real t,
                                integer leaf)
{
    real margin = rounding_margin(origin);
    take_in_axis(&walk->axes[0], at, 0, origin.x, margin, inverse.x);
    take_in_axis(&walk->axes[1], at, 1, origin.y, margin, inverse.y);
    take_in_axis(&walk->axes[2], at, 2, origin.z, margin, inverse.z);
    integer_store(walk->octant + at, octant_of(inverse));
    for (int lane = 0; lane < LANES; lane++)
        walk->nearest[at + lane] =
            hit_key(integer_lane((integer)real_as_bits(t), lane), integer_lane(leaf, lane));
}

/* Gives the chosen ones of those rays a turn at `root`. Returns the new number of turns. */
static inline int set_off(walkers *walk, const wide_tree *tree, int turns, int at, integer root,
                          unsigned chosen)
{
    integer numbers = compress(lane_numbers() + at, chosen);
    integer_store(walk->ray + turns, numbers);
    integer_store(walk->top + turns, stack_bottom(tree, numbers));
    integer_store(walk->node + turns, compress(root, chosen));
    return turns + count_lanes(chosen);
}

/* The lanes, as bits, whose rays meet the tree's box before `limit`. */
static inline unsigned meets_tree(const wide_tree *tree, point3 origin, vec3 inverse, real limit)
{
    aabb root = {vec3_of(tree->min), vec3_of(tree->max)};
    interval span = aabb_hit(aabb_expand(root, rounding_margin(origin)), origin, inverse);
    span = interval_overlap(span, (interval){real_of(0), limit});
    return bits_where_less(span.min, span.max);
}

/* Takes in a packet for a tree whose root is node 0. Only rays that meet its box get a turn. */
static inline int start_walking(walkers *walk, const wide_tree *tree, int turns, int at,
                                const ray *r, closest_hit so_far)
{
    vec3 inverse = inverse_direction(r->direction);
    take_in_rays(walk, at, r->origin, inverse, so_far.t, so_far.object);
    return set_off(walk, tree, turns, at, integer_of(0),
                   meets_tree(tree, r->origin, inverse, so_far.t));
}

/* The nearest hits of rays `first` and on. */
static inline closest_hit walk_result(const walkers *walk, int first)
{
    uint32_t t_bits[LANES], objects[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        t_bits[lane] = (uint32_t)(walk->nearest[first + lane] >> 32);
        objects[lane] = (uint32_t)walk->nearest[first + lane] ^ 0x80000000U;
    }
    return (closest_hit){real_load(t_bits), integer_load(objects)};
}

#endif
