/* Where the wide tree cuts a set of objects in two. */
#ifndef ENGINE_BVH_SPLIT_H
#define ENGINE_BVH_SPLIT_H

#include "tracer/bvh.h"

static inline real aabb_half_area(aabb box)
{
    vec3 size = vec3_sub(box.max, box.min);
    return size.x * size.y + size.y * size.z + size.z * size.x;
}

/* Moves one part to the front, and returns its size: from 1 to count - 1. Takes O(count). */
int bvh_split(bvh_item *items, int count, int node_width);

#endif
