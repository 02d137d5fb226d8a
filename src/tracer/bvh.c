/* Sections 3.8 to 3.10: sort the objects along their longest axis, and put half in each subtree. */
#include "tracer/bvh.h"

#include <stdlib.h>

typedef int comparator(const void *a, const void *b);

static int box_compare(float a, float b)
{
    return a < b ? -1 : a > b ? 1 : 0;
}

static int box_x_compare(const void *a, const void *b)
{
    return box_compare(((const bvh_item *)a)->min.x, ((const bvh_item *)b)->min.x);
}

static int box_y_compare(const void *a, const void *b)
{
    return box_compare(((const bvh_item *)a)->min.y, ((const bvh_item *)b)->min.y);
}

static int box_z_compare(const void *a, const void *b)
{
    return box_compare(((const bvh_item *)a)->min.z, ((const bvh_item *)b)->min.z);
}

static comparator *along_longest_axis(aabb box)
{
    vec3 size = vec3_sub(box.max, box.min);
    if (size.x > size.y)
        return size.x > size.z ? box_x_compare : box_z_compare;
    return size.y > size.z ? box_y_compare : box_z_compare;
}

/* The book's constructor of bvh_node. Each node takes the next unused place in one array. */
// NOLINTNEXTLINE(misc-no-recursion)
static bvh_node *build_node(bvh_item *items, int count, bvh_node **unused)
{
    aabb bbox = aabb_empty();
    for (int i = 0; i < count; i++)
        bbox = aabb_union(bbox, bvh_item_box(&items[i]));

    bvh_node *node = (*unused)++;
    *node = (bvh_node){.item = bvh_item_of(bbox, items[0].object)};
    if (count > 1) {
        qsort(items, (size_t)count, sizeof *items, along_longest_axis(bbox));
        int mid = count / 2;
        node->left = build_node(items, mid, unused);
        node->right = build_node(items + mid, count - mid, unused);
    }
    return node;
}

bvh_node *bvh_build(bvh_item *items, int count)
{
    bvh_node *nodes = malloc((2 * (size_t)count - 1) * sizeof *nodes), *unused = nodes;
    if (nodes)
        build_node(items, count, &unused);
    return nodes;
}
