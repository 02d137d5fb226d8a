/* Where the wide tree cuts a set of objects in two. */
#ifndef ENGINE_BVH_BVH_SPLIT_H
#define ENGINE_BVH_BVH_SPLIT_H

#include "engine/bvh/bvh_group.h"

static inline real aabb_half_area(aabb box)
{
    vec3 size = vec3_sub(box.max, box.min);
    return size.x * size.y + size.y * size.z + size.z * size.x;
}

/* For a group too large for one node. Moves one part to the front, and returns its size: from 1 to
 * count - 1. Takes O(count). */
int bvh_split(const bvh_group *group, int node_width);

/* Likewise, but moves nothing: about half of the items, in a whole number of nodes. */
static inline int bvh_halve(int count, int node_width)
{
    return ((count - 1) / (2 * node_width) + 1) * node_width;
}

/* For a small group. Moves to the back that many items from one end of its longest side. */
void bvh_peel(const bvh_group *group, int peeled);

static inline void swap_items(bvh_item *a, bvh_item *b)
{
    bvh_item displaced = *a;
    *a = *b;
    *b = displaced;
}

#endif
