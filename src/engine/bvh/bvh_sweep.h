/* Many rays sweep a small wide tree, a level at a time.
 *
 * With few levels a ray gains little by visiting nearer nodes first, and so needs no stack. All of
 * the rays share one list of visits instead. */
#ifndef ENGINE_BVH_BVH_SWEEP_H
#define ENGINE_BVH_BVH_SWEEP_H

#include "engine/bvh/walkers.h"

/* A visit is a child, as a node stores it, above the bits of a ray's number. */
enum { RAY_BITS = 8, RAY_MASK = (1 << RAY_BITS) - 1 };
enum { MOST_SWEPT_OBJECTS = 2048, MOST_SWEPT_NODES = 256 };
_Static_assert(WALKERS <= 1 << RAY_BITS, "a visit holds any ray's number");

typedef struct {
    int32_t queue[WALKERS * MOST_SWEPT_NODES + LANES]; /* a ray visits no node twice */
    int first, end;
    int32_t entered[(WALKERS + 1) * LANES]; /* nodes and leaves, not yet sorted out */
} sweep;

static inline bool can_sweep(const wide_tree *tree, const world *w)
{
    return w->shapes.count <= MOST_SWEPT_OBJECTS && tree->node_count <= MOST_SWEPT_NODES;
}

static inline vec3 corner_of_child(const wide_tree *tree, int row, int column)
{
    float3 corner;
    memcpy(&corner.x, node_row(tree, 0, row) + column, sizeof(float));
    memcpy(&corner.y, node_row(tree, 0, row + 1) + column, sizeof(float));
    memcpy(&corner.z, node_row(tree, 0, row + 2) + column, sizeof(float));
    return vec3_of(corner);
}

/* Takes in a packet as rays `at` and on. They all visit the root, so here a lane is a ray and not a
 * child. Returns the new count of children entered. */
static inline int enter_from_root(sweep *s, walkers *walk, const wide_tree *tree, int count, int at,
                                  const ray *r, closest_hit so_far)
{
    const wide_tree own = *tree; /* a copy, which the compiler knows that no store changes */
    vec3 inverse = inverse_direction(r->direction);
    take_in_rays(walk, at, r->origin, inverse, so_far.t, so_far.object);
    if (!meets_tree(&own, r->origin, inverse, so_far.t))
        return count;
    aabb moved = aabb_expand((aabb){r->origin, r->origin}, rounding_margin(r->origin));
    for (int column = 0; column < LANES; column++) {
        aabb from_origin = {vec3_sub(corner_of_child(&own, BVH_MIN, column), moved.max),
                            vec3_sub(corner_of_child(&own, BVH_MAX, column), moved.min)};
        interval span = aabb_hit(from_origin, xyz(0, 0, 0), inverse);
        span = interval_overlap(span, (interval){real_of(0), so_far.t});
        unsigned entered = bits_where_less(span.min, span.max);
        bits child = (bits)integer_of(node_row(&own, 0, BVH_CHILD)[column]);
        integer_store(s->entered + count,
                      compress((integer)(child << RAY_BITS) | (lane_numbers() + at), entered));
        count += count_lanes(entered);
    }
    return count;
}

/* Makes the next visits in the queue. Returns how many children they have entered. */
static inline int enter_children(sweep *s, const walkers *walk, const wide_tree *tree)
{
    const wide_tree own = *tree; /* a copy, which the compiler knows that no store changes */
    const int32_t *visits = s->queue + s->first;
    int made = s->end - s->first < WALKERS ? s->end - s->first : WALKERS, count = 0;
    uint16_t entered[WALKERS];
    for (int i = 0; i < made; i++) {
        const int32_t *node = node_row(&own, visits[i] >> RAY_BITS, 0);
        interval span = spans_in_node(walk, visits[i] & RAY_MASK, node);
        entered[i] = (uint16_t)bits_where_less(span.min, span.max);
    }
    for (int i = 0; i < made; i++) {
        bits children = (bits)integer_load(node_row(&own, visits[i] >> RAY_BITS, BVH_CHILD));
        integer next = (integer)(children << RAY_BITS) | (integer_of(visits[i]) & RAY_MASK);
        integer_store(s->entered + count, compress(next, entered[i]));
        count += count_lanes(entered[i]);
    }
    s->first += made;
    return count;
}

/* Queues the nodes among the children entered. As visit_nodes does, it lists pairs of a ray and a
 * leaf, and returns how many. */
static inline int sort_entered(sweep *s, walkers *walk, int count)
{
    int reached = 0, end = s->end;
    for (int first = 0; first < count; first += LANES) {
        integer visits = integer_load(s->entered + first);
        unsigned listed = mask_bits(lane_numbers() < count - first);
        unsigned leaves = mask_bits(visits >> 31) & listed, nodes = listed ^ leaves;
        integer to_leaves = compress(visits, leaves);
        integer_store(walk->reached_ray + reached, to_leaves & RAY_MASK);
        integer_store(walk->reached_leaf + reached, ~(to_leaves >> RAY_BITS));
        integer_store(s->queue + end, compress(visits, nodes));
        reached += count_lanes(leaves);
        end += count_lanes(nodes);
    }
    s->end = end;
    pad_reached(walk, reached);
    return reached;
}

#endif
