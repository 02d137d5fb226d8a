/* Chapter 3: a tree of bounding boxes. bvh.c builds it, and bvh_hit in world_hit.h walks it.
 *
 * With more than one lane the engine uses a wider tree of its own, which finds the same hits. */
#ifndef TRACER_BVH_H
#define TRACER_BVH_H

#include "tracer/aabb.h"

/* An object's number, with its bounding box. */
typedef struct {
    float3 min, max;
    int object;
} bvh_item;

static inline aabb bvh_item_box(const bvh_item *item)
{
    return (aabb){vec3_of(item->min), vec3_of(item->max)};
}

static inline bvh_item bvh_item_of(aabb box, int object)
{
    return (bvh_item){vec3_lane(box.min, 0), vec3_lane(box.max, 0), object};
}

typedef struct bvh_node {
    bvh_item item;                       /* the box round all that is below, and a leaf's object */
    const struct bvh_node *left, *right; /* NULL in a leaf */
} bvh_node;

/* Reorders the items, of which there is at least one. Returns the root, for free() to release, or
 * NULL if memory runs out. */
bvh_node *bvh_build(bvh_item *items, int count);

#endif
