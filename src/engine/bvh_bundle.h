/* A packet of camera rays is a narrow bundle, and can walk the tree as one: a box is entered if any
 * ray within the bundle's bounds could enter it. */
#ifndef ENGINE_BVH_BUNDLE_H
#define ENGINE_BVH_BUNDLE_H

#include "engine/object_test.h"
#include "engine/wide_tree.h"

static inline const int32_t *node_row(const wide_tree *tree, int32_t node, int row)
{
    return tree->nodes + ((size_t)node * BVH_ROWS + (size_t)row) * LANES;
}

/* One axis of a bundle. Its rays all head the same way along it. */
typedef struct {
    int near_row, far_row;
    real last_origin, first_origin, least_inverse, most_inverse;
} bundle_axis;

static inline bool bound_axis(real origin, real margin, real direction, int axis, bundle_axis *b)
{
    const float widest = 0.02f; /* past this, a bundle enters too many boxes that its rays miss */
    real low = -largest_lane(-direction), high = largest_lane(direction);
    bool backward = real_lane(high, 0) < 0;
    real lowest = -largest_lane(margin - origin), highest = largest_lane(origin + margin);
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

/* Returns false, and does nothing, unless the rays are such a bundle. */
static inline bool bundle_hit(const wide_tree *tree, const world *w, const ray *r,
                              closest_hit *closest)
{
    bundle_axis axes[3];
    real margin = rounding_margin(r->origin);
    if (!bound_axis(r->origin.x, margin, r->direction.x, 0, &axes[0]) ||
        !bound_axis(r->origin.y, margin, r->direction.y, 1, &axes[1]) ||
        !bound_axis(r->origin.z, margin, r->direction.z, 2, &axes[2]))
        return false;
    struct {
        int32_t child;
        float t;
    } stack[BVH_DEEPEST * LANES];
    closest_hit found = *closest;
    stack[0].child = 0;
    stack[0].t = 0;
    for (int top = 1; top > 0;) {
        int32_t child = stack[--top].child;
        if (!any(stack[top].t <= found.t))
            continue;
        if (child < 0) {
            keep_closer(&found, distance_to(w, ~child, r), integer_of(~child));
            continue;
        }
        real entry;
        float t[LANES];
        unsigned entered = bundle_enters(tree, child, axes, largest_lane(found.t), &entry);
        real_store(t, entry);
        for (int first = top; entered; entered &= entered - 1) {
            int column = first_lane(entered), place = top++;
            for (; place > first && stack[place - 1].t < t[column]; place--)
                stack[place] = stack[place - 1];
            stack[place].child = node_row(tree, child, BVH_CHILD)[column];
            stack[place].t = t[column];
        }
    }
    *closest = found;
    return true;
}

#endif
