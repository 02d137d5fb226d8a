/* Chapter 3's tree, made wide and laid out in one array. A node has as many children as there are
 * lanes, so that bvh_walk.h tests one ray against all of them at once. */
#ifndef ENGINE_BVH_WIDE_TREE_H
#define ENGINE_BVH_WIDE_TREE_H

#include "tracer/bvh.h"

#include <stddef.h>

enum { BVH_WIDEST = 16, BVH_DEEPEST = 32 };

/* A node is these rows of `width` 32-bit words each, with one column for each child. */
enum {
    BVH_MIN = 0,   /* three rows: x, y, z. Unused children lie at infinity */
    BVH_MAX = 3,   /* likewise */
    BVH_CHILD = 6, /* a node's number, or ~n for object n */
    BVH_ORDER = 7, /* two rows of bytes: for each octant of directions, the columns far to near */
    BVH_ROWS = 9
};

typedef struct {
    int32_t *nodes; /* depth first: a subtree is one run, with its root at the start */
    int node_count, width, depth;
    float3 min, max; /* round all the items */
    void *memory;    /* holds the nodes, from its first multiple of 64 bytes on */
    int capacity;
} wide_tree;

/* The root is node 0. Reorders `items`. Returns false if memory runs out. */
bool wide_tree_build(wide_tree *tree, bvh_item *items, int count, int lanes);

/* Appends a tree of one or more items to a forest, which starts as (wide_tree){.width = lanes}.
 * Reorders `items` so that neighbours in the tree are neighbours in the array. The leaf of items[i]
 * then holds ~(first_leaf + i). The nodes may move. Returns false if memory runs out. */
bool wide_tree_add(wide_tree *forest, bvh_item *items, int count, int first_leaf, int *root);

void wide_tree_free(wide_tree *tree);

#endif
