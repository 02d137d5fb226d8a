/* The camera rays of a pixel are a narrow bundle, and can walk the tree as one: a box is entered if
 * any ray within the bundle's bounds could enter it. */
#ifndef ENGINE_BVH_BVH_BUNDLE_H
#define ENGINE_BVH_BVH_BUNDLE_H

#include "engine/batch/batch.h"
#include "engine/bvh/wide_node.h"

/* One axis of a bundle. Its rays all head the same way along it. */
typedef struct {
    int near_row, far_row;
    real last_origin, first_origin, least_inverse, most_inverse;
} bundle_axis;

static inline bool bound_axis(interval origins, interval directions, float widest, int axis,
                              bundle_axis *b)
{
    real low = -largest_lane(-directions.min), high = largest_lane(directions.max);
    bool backward = real_lane(high, 0) < 0;
    real lowest = -largest_lane(-origins.min), highest = largest_lane(origins.max);
    *b = (bundle_axis){(backward ? BVH_MAX : BVH_MIN) + axis,
                       (backward ? BVH_MIN : BVH_MAX) + axis,
                       backward ? lowest : highest,
                       backward ? highest : lowest,
                       finite_reciprocal(backward ? low : high),
                       finite_reciprocal(backward ? high : low)};
    return all((low * high > 0) & (high - low < widest));
}

static inline unsigned bundle_enters(const wide_tree *tree, int32_t node, const bundle_axis axes[3],
                                     real limit, real *entry)
{
    interval span = {real_of(0), limit};
    for (const bundle_axis *a = axes; a < axes + 3; a++)
        span = interval_overlap(
            span,
            (interval){
                (real_load(node_row(tree, node, a->near_row)) - a->last_origin) * a->least_inverse,
                (real_load(node_row(tree, node, a->far_row)) - a->first_origin) * a->most_inverse});
    *entry = span.min;
    return bits_where_less(span.min, span.max);
}

typedef struct {
    bundle_axis axes[3];
    int octant, top;
    int32_t stack_child[BVH_DEEPEST * LANES];
    float stack_t[BVH_DEEPEST * LANES];
} bundle;

/* If its directions differ by more, a bundle enters too many boxes that its rays miss. */
#define NARROW 0.02f

enum { LONGEST_BUNDLE = 32 / LANES };

/* How many packets, from `first` on, start in one pixel and so make one bundle. */
static inline int bundle_length(const packet *first, const packet *end)
{
    int length = 1;
    while (length < LONGEST_BUNDLE && first + length < end &&
           integer_lane(first[length].pixel, 0) == integer_lane(first->pixel, 0))
        length++;
    return length;
}

/* The bounds of some packets' rays, lane by lane. */
typedef struct {
    aabb origins, directions;
} ray_bounds;

static inline ray_bounds no_rays(void)
{
    return (ray_bounds){aabb_empty(), aabb_empty()};
}

static inline void include_rays(ray_bounds *bounds, point3 origin, vec3 direction)
{
    aabb round_origin = aabb_expand((aabb){origin, origin}, rounding_margin(origin));
    *bounds = (ray_bounds){aabb_union(bounds->origins, round_origin),
                           aabb_including(bounds->directions, direction)};
}

static inline ray_bounds bounds_of_packets(const packet *packets, int count)
{
    ray_bounds bounds = no_rays();
    for (const packet *p = packets; p < packets + count; p++)
        include_rays(&bounds, p->path.ray.origin, p->path.ray.direction);
    return bounds;
}

/* Returns false unless the rays are a bundle, with directions that differ by less than `widest`. */
static inline bool start_bundle(bundle *b, ray_bounds rays, float widest, int root)
{
    const aabb o = rays.origins, d = rays.directions;
    b->top = 1;
    b->octant = integer_lane(octant_of(d.min), 0);
    b->stack_child[0] = root;
    b->stack_t[0] = 0;
    return bound_axis((interval){o.min.x, o.max.x}, (interval){d.min.x, d.max.x}, widest, 0,
                      &b->axes[0]) &&
           bound_axis((interval){o.min.y, o.max.y}, (interval){d.min.y, d.max.y}, widest, 1,
                      &b->axes[1]) &&
           bound_axis((interval){o.min.z, o.max.z}, (interval){d.min.z, d.max.z}, widest, 2,
                      &b->axes[2]);
}

/* No hit beyond this can be of use to any of them. */
static inline real farthest_hit(const packet *packets, int count)
{
    real farthest = packets->closest.t;
    for (int i = 1; i < count; i++)
        farthest = real_max(farthest, packets[i].closest.t);
    return farthest;
}

/* The next leaf that might hold a hit before `limit`, or -1. Nearer ones tend to come first. */
static inline int next_leaf(bundle *b, const wide_tree *tree, real limit)
{
    real farthest = largest_lane(limit);
    for (int top = b->top; top > 0;) {
        int32_t child = b->stack_child[--top];
        if (b->stack_t[top] > real_lane(farthest, 0))
            continue;
        if (child < 0) {
            b->top = top;
            return ~child;
        }
        real entry;
        unsigned entered = bundle_enters(tree, child, b->axes, farthest, &entry);
        stack_children(node_row(tree, child, 0), b->octant, entered, entry, b->stack_child + top,
                       b->stack_t + top);
        top += count_lanes(entered);
    }
    return -1;
}

#endif
