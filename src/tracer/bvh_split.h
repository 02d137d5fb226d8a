/* Section 3.8's question: where to cut a set of objects in two. */
#ifndef TRACER_BVH_SPLIT_H
#define TRACER_BVH_SPLIT_H

#include "tracer/aabb.h"
#include "tracer/bvh.h"

static inline aabb bvh_item_box(const bvh_item *item)
{
    return (aabb){vec3_of(item->min), vec3_of(item->max)};
}

/* Moves one part to the front, and returns its size: from 1 to count - 1. Takes O(count). */
int bvh_split(bvh_item *items, int count, int node_width);

#endif
