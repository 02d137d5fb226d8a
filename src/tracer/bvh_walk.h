/* Finds nearest hits in a bvh. This file is tuning; it changes no result.
 *
 * After a bounce, neighbouring rays go different ways, so each keeps its own stack of nodes. They
 * take turns at one node each, which leaves the processor independent work and few branches to
 * guess. The objects that a round reaches are then tested LANES at a time. */
#ifndef TRACER_BVH_WALK_H
#define TRACER_BVH_WALK_H

#include "simd/gather.h"
#include "simd/packing.h"
#include "tracer/bvh.h"
#include "tracer/hittable.h"

enum {
    BVH_WIDTH = LANES < BVH_NARROWEST ? BVH_NARROWEST : LANES,
    WALKERS = 256, /* rays at a time: their stacks should stay in the first-level cache */
    STACK_WORDS = WALKERS * (BVH_DEEPEST + 2) * BVH_WIDTH
};

typedef struct {
    float ray_rows[WALKERS][sizeof(ray) / sizeof(real)];
    float inverse[3][WALKERS];
    int32_t octant[WALKERS];
    float nearest_t[WALKERS];
    int32_t nearest_object[WALKERS];

    int32_t walking[WALKERS + LANES];      /* the rays that are not done */
    int32_t next_node[WALKERS + LANES];    /* for each of those */
    int32_t top[WALKERS], bottom[WALKERS]; /* each ray's part of the two stack arrays */
    int32_t stack_node[STACK_WORDS];
    float stack_t[STACK_WORDS]; /* where the ray enters that node */

    int32_t reached_ray[(WALKERS + 1) * BVH_WIDTH], reached_object[(WALKERS + 1) * BVH_WIDTH];
} bvh_walk;

/* What the tree's leaves refer to. */
typedef struct {
    const shape_row *shapes;
    const int32_t *kinds;
    float t_min;
} bvh_leaves;

/* One ray against the boxes in LANES columns of a node. */
static inline mask enters_children(const bvh_walk *walk, int r, const int32_t *columns, real *t)
{
    real planes[6];
    for (size_t row = 0; row < 6; row++)
        planes[row] = real_load(columns + (BVH_MIN + row) * BVH_WIDTH);
    aabb boxes = {{planes[0], planes[1], planes[2]}, {planes[3], planes[4], planes[5]}};
    const float *origin = walk->ray_rows[r];
    interval span =
        aabb_span(boxes, vec3_of((float3){origin[0], origin[1], origin[2]}),
                  vec3_of((float3){walk->inverse[0][r], walk->inverse[1][r], walk->inverse[2][r]}));
    span = interval_overlap(span, (interval){real_of(0), real_of(walk->nearest_t[r])});
    *t = span.min;
    return span.min < span.max;
}

/* Stacks the child nodes that ray r enters, nearest on top, and lists the objects that it reaches.
 * Returns the new length of that list. */
static inline int visit_node(bvh_walk *walk, int r, const int32_t *node, int reached)
{
    const int32_t *children = node + (size_t)BVH_CHILD * BVH_WIDTH;
    const uint8_t *order = (const uint8_t *)(node + (size_t)BVH_ORDER * BVH_WIDTH) +
                           (size_t)walk->octant[r] * BVH_WIDTH;
    int top = walk->top[r];
#if LANES >= 8
    real t;
    mask entered = enters_children(walk, r, node, &t);
    integer child = integer_load(children), far_to_near = load_bytes(order);
    unsigned objects = mask_bits(entered & (child < 0));
    integer_store(walk->reached_ray + reached, integer_of(r));
    integer_store(walk->reached_object + reached, compress(~child, objects));
    reached += count_lanes(objects);

    unsigned nodes = mask_bits(permute(entered & (child >= 0), far_to_near));
    integer columns = compress(far_to_near, nodes);
    integer_store(walk->stack_node + top, permute(child, columns));
    integer_store(walk->stack_t + top, permute((integer)t, columns));
    top += count_lanes(nodes);
#else
    float entry[BVH_WIDTH];
    unsigned entered = 0;
    for (int column = 0; column < BVH_WIDTH; column += LANES) {
        real t;
        entered |= mask_bits(enters_children(walk, r, node + column, &t)) << column;
        real_store(entry + column, t);
    }
    for (int i = 0; i < BVH_WIDTH; i++) {
        int32_t child = children[order[i]], is_entered = entered >> order[i] & 1 ? 1 : 0;
        walk->reached_ray[reached] = r;
        walk->reached_object[reached] = ~child;
        reached += is_entered & (child < 0);
        walk->stack_node[top] = child;
        walk->stack_t[top] = entry[order[i]];
        top += is_entered & (child >= 0);
    }
#endif
    walk->top[r] = top;
    return reached;
}

/* Each lane tests its own ray against its own object. */
static inline real reached_distance(const bvh_walk *walk, const bvh_leaves *leaves, int first)
{
    integer object = integer_load(walk->reached_object + first);
    integer kind = gather_integer(leaves->kinds, object);
    ray r;
    shape s;
    gather_row(&r, sizeof r, walk->ray_rows, sizeof *walk->ray_rows,
               integer_load(walk->reached_ray + first));
    gather_row(&s, sizeof s, leaves->shapes, sizeof *leaves->shapes, object);
    real t = real_of(INFINITY);
    for (int k = 0; k < SHAPE_KIND_COUNT; k++)
        if (any(kind == k))
            t = real_select(
                kind == k,
                first_crossing(shape_span((shape_kind)k, &s, r), r, object, leaves->t_min), t);
    return t;
}

/* keep_nearer, for one ray. Floats that are not negative sort as their bits do. */
static inline void keep_nearer_for(bvh_walk *walk, int r, float t, int32_t object)
{
    uint32_t old_bits, new_bits;
    memcpy(&old_bits, &walk->nearest_t[r], sizeof old_bits);
    memcpy(&new_bits, &t, sizeof new_bits);
    uint64_t old = (uint64_t)old_bits << 32 | ((uint32_t)walk->nearest_object[r] ^ 0x80000000U);
    uint64_t offered = (uint64_t)new_bits << 32 | ((uint32_t)object ^ 0x80000000U);
    uint64_t kept = offered < old ? offered : old;
    new_bits = (uint32_t)(kept >> 32);
    memcpy(&walk->nearest_t[r], &new_bits, sizeof new_bits);
    walk->nearest_object[r] = (int32_t)((uint32_t)kept ^ 0x80000000U);
}

static inline void test_reached(bvh_walk *walk, const bvh_leaves *leaves, int reached)
{
    if (reached == 0)
        return;
    /* Testing the first pair again is a harmless way to fill the last lanes. */
    integer_store(walk->reached_ray + reached, integer_of(walk->reached_ray[0]));
    integer_store(walk->reached_object + reached, integer_of(walk->reached_object[0]));
    for (int first = 0; first < reached; first += LANES) {
        float t[LANES];
        real_store(t, reached_distance(walk, leaves, first));
        for (int lane = 0; lane < LANES; lane++)
            keep_nearer_for(walk, walk->reached_ray[first + lane], t[lane],
                            walk->reached_object[first + lane]);
    }
}

/* Pops each ray's next node, past those that lie behind its nearest hit. Returns how many rays
 * still have one. */
static inline int pop_nodes(bvh_walk *walk, int walking)
{
    int kept = 0;
    for (int i = 0; i < walking; i++) {
        int r = walk->walking[i], top = walk->top[r];
        unsigned ahead;
        while (!(ahead = mask_bits(real_load(walk->stack_t + top - LANES) <= walk->nearest_t[r])))
            top -= LANES;
        top += last_lane(ahead) - LANES;
        walk->top[r] = top;
        walk->walking[kept] = r;
        walk->next_node[kept] = walk->stack_node[top];
        kept += top >= walk->bottom[r];
    }
    return kept;
}

/* Takes in the rays, and returns how many of them meet the root's box. */
static inline int start_walk(bvh_walk *walk, const bvh *tree, const ray *rays, const hit *hits,
                             int packets)
{
    int walking = 0;
    for (int i = 0; i < packets; i++) {
        int at = i * LANES;
        vec3 inverse = inverse_direction(rays[i].direction);
        scatter_rows(walk->ray_rows[at], &rays[i], sizeof(ray));
        real_store(walk->inverse[0] + at, inverse.x);
        real_store(walk->inverse[1] + at, inverse.y);
        real_store(walk->inverse[2] + at, inverse.z);
        integer_store(walk->octant + at,
                      (integer)(real_as_bits(inverse.x) >> 31 | real_as_bits(inverse.y) >> 31 << 1 |
                                real_as_bits(inverse.z) >> 31 << 2));
        real_store(walk->nearest_t + at, hits[i].t);
        integer_store(walk->nearest_object + at, hits[i].object);

        /* Below each stack lies a stretch that is never written. Its t of 0 stops pop_nodes. */
        integer r = lane_numbers() + at, bottom = (r * (tree->depth + 2) + 1) * BVH_WIDTH;
        integer_store(walk->bottom + at, bottom);
        integer_store(walk->top + at, bottom);

        interval span =
            aabb_span((aabb){vec3_of(tree->min), vec3_of(tree->max)}, rays[i].origin, inverse);
        span = interval_overlap(span, (interval){real_of(0), hits[i].t});
        unsigned meeting = mask_bits(span.min < span.max);
        integer_store(walk->walking + walking, compress(r, meeting));
        integer_store(walk->next_node + walking, integer_of(0));
        walking += count_lanes(meeting);
    }
    return walking;
}

/* Improves on `hits`. A walk starts zeroed, and serves one tree only. */
static inline void bvh_hit(const bvh *tree, const bvh_leaves *leaves, const ray *rays, hit *hits,
                           int packets, bvh_walk *walk)
{
    for (int first = 0; first < packets && tree->node_count > 0; first += WALKERS / LANES) {
        int count = packets - first < WALKERS / LANES ? packets - first : WALKERS / LANES;
        int walking = start_walk(walk, tree, rays + first, hits + first, count);
        for (; walking > 0; walking = pop_nodes(walk, walking)) {
            int reached = 0;
            for (int i = 0; i < walking; i++) {
                size_t node = (size_t)walk->next_node[i] * BVH_ROWS * BVH_WIDTH;
                reached = visit_node(walk, walk->walking[i], tree->nodes + node, reached);
            }
            test_reached(walk, leaves, reached);
        }
        for (int i = 0, at = 0; i < count; i++, at += LANES)
            hits[first + i] =
                (hit){real_load(walk->nearest_t + at), integer_load(walk->nearest_object + at)};
    }
}

#endif
