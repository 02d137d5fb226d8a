/* Chapter 3: a tree of bounding boxes, in one array. A node has as many children as there are
 * lanes, so that one ray is tested against all of them at once. tuning/ does that. */
#ifndef TRACER_BVH_H
#define TRACER_BVH_H

#include "tracer/vec3.h"

#include <stddef.h>

enum { BVH_NARROWEST = 4, BVH_WIDEST = 16, BVH_DEEPEST = 32 };

/* A node is these rows of `width` 32-bit words each, with one column for each child. */
enum {
    BVH_MIN = 0,   /* three rows: x, y, z. Unused children lie at infinity */
    BVH_MAX = 3,   /* likewise */
    BVH_CHILD = 6, /* a node's number, or ~n for object n */
    BVH_ORDER = 7, /* two rows of bytes: for each octant of directions, the columns far to near */
    BVH_ROWS = 9
};

typedef struct {
    float3 min, max;
    int object;
} bvh_item;

typedef struct {
    int32_t *nodes; /* the root is first */
    int node_count, width, depth;
    float3 min, max;
} bvh;

/* Reorders `items`. Returns false if memory runs out. */
bool bvh_build(bvh *tree, bvh_item *items, int count, int lanes);
void bvh_free(bvh *tree);

#endif
