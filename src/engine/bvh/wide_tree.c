/* Builds from the top down. A node starts with one group of items, and opens its largest group
 * until every column is taken. */
#include "engine/bvh/wide_tree.h"

#include "base/memory.h"
#include "engine/bvh/bvh_split.h"

#include <stdlib.h>

/* The children of one node. Each is a single item or a group that gets a node of its own. */
typedef struct {
    bvh_group groups[BVH_WIDEST];
    const bvh_item *leaves[BVH_WIDEST];
    int group_count, leaf_count;
} family;

static int free_columns(const family *f, int width)
{
    return width - f->group_count - f->leaf_count;
}

static void add_leaves(family *f, const bvh_item *items, int count)
{
    for (int i = 0; i < count; i++)
        f->leaves[f->leaf_count++] = &items[i];
}

static void add_child(family *f, bvh_item *items, int count)
{
    if (count == 1)
        add_leaves(f, items, 1);
    else
        f->groups[f->group_count++] = bvh_group_of(items, count);
}

static bvh_group take_group(family *f, int i)
{
    bvh_group taken = f->groups[i];
    f->groups[i] = f->groups[--f->group_count];
    return taken;
}

/* The largest group that is too many for one node, or few enough to stand in this one. Failing
 * that, the largest of all. */
static int group_to_open(const family *f, int width, bool by_count)
{
    int best = 0, room = free_columns(f, width) + 1;
    float best_size = -INFINITY;
    for (int i = 0; i < f->group_count; i++) {
        const bvh_group *g = &f->groups[i];
        float size = by_count ? (float)g->count : g->half_area;
        bool is_preferred = g->count > width || g->count <= room;
        size = is_preferred ? size : -1 / size; /* below all of those, and in the same order */
        best = size > best_size ? i : best;
        best_size = real_max(size, best_size);
    }
    return best;
}

static void open_group(family *f, const bvh_group *g, int width, bool must_halve)
{
    int room = free_columns(f, width);
    if (g->count <= room) {
        add_leaves(f, g->items, g->count);
    } else if (g->count <= width) {
        /* Spare columns cost a ray nothing, and the items that move there shrink this group. */
        int kept = g->count - (room - 1);
        bvh_peel(g, room - 1);
        add_child(f, g->items, kept);
        add_leaves(f, g->items + kept, room - 1);
    } else {
        int front = must_halve ? bvh_halve(g->count, width) : bvh_split(g, width);
        add_child(f, g->items, front);
        add_child(f, g->items + front, g->count - front);
    }
}

static void divide(family *f, const bvh_group *parent, int width, int depth)
{
    /* Halving leaves a child a quarter of the items at most. It takes over from the cuts by area
     * where nothing else would be sure to end by BVH_DEEPEST. */
    bool must_halve = parent->count > ((int64_t)1 << (2 * (BVH_DEEPEST - depth)));
    f->group_count = f->leaf_count = 0;
    open_group(f, parent, width, must_halve);
    while (f->group_count > 0 && free_columns(f, width) > 0) {
        bvh_group g = take_group(f, group_to_open(f, width, must_halve));
        open_group(f, &g, width, must_halve);
    }
}

/* Four columns at a time, from one box in each `four` to one plane in each. */
static void write_boxes(int32_t *node, size_t width, const quick_box *boxes)
{
    for (size_t i = 0; i < width; i += 4) {
        four min[4] = {boxes[i].min, boxes[i + 1].min, boxes[i + 2].min, boxes[i + 3].min};
        four max[4] = {boxes[i].max, boxes[i + 1].max, boxes[i + 2].max, boxes[i + 3].max};
        four_transpose(min);
        four_transpose(max);
        for (size_t axis = 0; axis < 3; axis++) {
            four_store(&node[(BVH_MIN + axis) * width + i], min[axis]);
            four_store(&node[(BVH_MAX + axis) * width + i], max[axis]);
        }
    }
}

/* How far along the diagonals of octants 0 to 3 a box lies. Never NaN, which has no rank. */
static four diagonal_distances(quick_box box)
{
    four center = quick_box_center(box);
    four x = four_mul(four_all(four_lane(center, 0)), four_of(1, -1, 1, -1));
    four y = four_mul(four_all(four_lane(center, 1)), four_of(1, 1, -1, -1));
    return four_max(four_add(four_add(x, y), four_all(four_lane(center, 2))), four_all(-INFINITY));
}

/* A column's place is the number of columns beyond it. Opposite octants have opposite orders. */
static void write_orders(uint8_t *orders, int width, const quick_box *boxes)
{
    four distances[BVH_WIDEST], places[BVH_WIDEST];
    for (int i = 0; i < width; i++) {
        distances[i] = diagonal_distances(boxes[i]);
        four place = four_all((float)i);
        for (int earlier = 0; earlier < i; earlier++) {
            four is_beyond = four_less(distances[earlier], distances[i]);
            places[earlier] = four_add(places[earlier], is_beyond);
            place = four_sub(place, is_beyond);
        }
        places[i] = place;
    }
    for (int i = 0; i < width; i++) {
        int place[4];
        four_to_ints(place, places[i]);
        for (int octant = 0; octant < 4; octant++) {
            int at = octant * width + place[octant];
            orders[at] = orders[8 * width - 1 - at] = (uint8_t)i;
        }
    }
}

/* The groups take the first columns. Their nodes' numbers are not yet known. */
static void write_node(int32_t *node, int width, const family *f, const bvh_item *items,
                       int first_leaf)
{
    quick_box boxes[BVH_WIDEST];
    int32_t *children = node + (size_t)width * BVH_CHILD;
    for (int i = 0; i < width; i++) {
        boxes[i] = (quick_box){four_all(INFINITY), four_all(INFINITY)};
        children[i] = 0;
    }
    for (int i = 0; i < f->group_count; i++)
        boxes[i] = f->groups[i].bounds;
    for (int i = 0; i < f->leaf_count; i++) {
        boxes[f->group_count + i] = quick_box_of(f->leaves[i]);
        children[f->group_count + i] = ~(first_leaf + (int)(f->leaves[i] - items));
    }
    write_boxes(node, (size_t)width, boxes);
    write_orders((uint8_t *)(node + (size_t)width * BVH_ORDER), width, boxes);
}

static int32_t *node_at(const wide_tree *tree, int node)
{
    return tree->nodes + (size_t)node * BVH_ROWS * (size_t)tree->width;
}

/* realloc can grow a large block without copying it, but may not keep its alignment. */
static bool reserve(wide_tree *tree, int capacity)
{
    enum { ALIGNMENT = 64 };
    size_t node_size = BVH_ROWS * (size_t)tree->width * sizeof(int32_t);
    size_t old_padding = tree->memory ? (size_t)((char *)tree->nodes - (char *)tree->memory) : 0;
    if ((size_t)capacity > (SIZE_MAX - ALIGNMENT) / node_size)
        return false;
    char *memory = realloc(tree->memory, (size_t)capacity * node_size + ALIGNMENT);
    if (!memory)
        return false;
    prefer_huge_pages(memory, (size_t)capacity * node_size + ALIGNMENT);
    size_t padding = ALIGNMENT - (uintptr_t)memory % ALIGNMENT;
    if (padding != old_padding)
        memmove(memory + padding, memory + old_padding, (size_t)tree->node_count * node_size);
    tree->memory = memory;
    tree->nodes = (int32_t *)(memory + padding);
    tree->capacity = capacity;
    return true;
}

/* Grows by a share of the whole, so that many small additions take linear time. */
static bool make_room(wide_tree *tree, int nodes)
{
    if (nodes <= tree->capacity - tree->node_count)
        return true;
    int64_t capacity = (int64_t)tree->node_count + nodes + tree->node_count / 8;
    return capacity <= INT32_MAX && reserve(tree, (int)capacity);
}

/* `first_leaf` is the number of the group's first item. BVH_DEEPEST bounds the recursion. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool add_subtree(wide_tree *tree, const bvh_group *group, int first_leaf, int depth)
{
    if (!make_room(tree, 1))
        return false;
    int node = tree->node_count++;
    tree->depth = depth > tree->depth ? depth : tree->depth;
    family f;
    divide(&f, group, tree->width, depth);
    write_node(node_at(tree, node), tree->width, &f, group->items, first_leaf);
    for (int i = 0; i < f.group_count; i++) {
        const bvh_group *child = &f.groups[i];
        node_at(tree, node)[BVH_CHILD * tree->width + i] = tree->node_count;
        if (!add_subtree(tree, child, first_leaf + (int)(child->items - group->items), depth + 1))
            return false;
    }
    return true;
}

static float3 float3_from(four a)
{
    return (float3){four_lane(a, 0), four_lane(a, 1), four_lane(a, 2)};
}

bool wide_tree_add(wide_tree *forest, bvh_item *items, int count, int first_leaf, int *root)
{
    bvh_group all = bvh_group_of(items, count);
    quick_box bounds = all.bounds;
    if (forest->node_count > 0)
        bounds = quick_box_union(bounds, quick_box_of(&(bvh_item){forest->min, forest->max, 0}));
    forest->min = float3_from(bounds.min);
    forest->max = float3_from(bounds.max);
    *root = forest->node_count;
    int likely_nodes = count / (forest->width - 1) / 3 * 4; /* a third more than if all were full */
    return make_room(forest, likely_nodes) && add_subtree(forest, &all, first_leaf, 1);
}

bool wide_tree_build(wide_tree *tree, bvh_item *items, int count, int lanes)
{
    *tree = (wide_tree){.width = lanes};
    int root;
    if (count > 0 && !wide_tree_add(tree, items, count, 0, &root))
        return false;
    for (int node = 0; node < tree->node_count; node++) {
        int32_t *children = node_at(tree, node) + (size_t)lanes * BVH_CHILD;
        for (int i = 0; i < lanes; i++)
            if (children[i] < 0)
                children[i] = ~items[~children[i]].object;
    }
    return true;
}

void wide_tree_free(wide_tree *tree)
{
    free(tree->memory);
    *tree = (wide_tree){0};
}
