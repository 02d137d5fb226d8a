#include "engine/wide_tree.h"

#include "engine/bvh_split.h"

#include <stdlib.h>

/* From this depth on sets are simply halved, which bounds the depth and so the build time. */
enum { HALVING_DEPTH = BVH_DEEPEST / 2 };

typedef struct {
    bvh_item *items;
    int count, depth;
    aabb bounds;
} group;

static group group_of(bvh_item *items, int count, int depth)
{
    group g = {items, count, depth, aabb_empty()};
    for (int i = 0; i < count; i++)
        g.bounds = aabb_union(g.bounds, bvh_item_box(&items[i]));
    return g;
}

/* The child with the most area that is worth opening: too many objects for one node, or few
 * enough to stand in this one. Returns -1 if there is none. */
static int child_to_open(const group *children, int count, int width)
{
    int best = -1;
    float best_size = -1;
    for (int i = 0; i < count && count < width; i++) {
        const group *child = &children[i];
        float size =
            child->depth > HALVING_DEPTH ? (float)child->count : aabb_half_area(child->bounds);
        bool fits = child->count > 1 && count + child->count - 1 <= width;
        if ((child->count > width || fits) && size > best_size) {
            best = i;
            best_size = size;
        }
    }
    return best;
}

static int divide(group parent, int width, group children[BVH_WIDEST])
{
    int count = 1, depth = parent.depth + 1;
    children[0] = parent;
    children[0].depth = depth;
    for (int i; (i = child_to_open(children, count, width)) >= 0;) {
        group whole = children[i];
        int front = 1;
        if (whole.count > width)
            front = depth > HALVING_DEPTH ? whole.count / 2
                                          : bvh_split(whole.items, whole.count, width);
        else
            for (; front < whole.count - 1; front++)
                children[count++] = group_of(whole.items + front, 1, depth);
        children[i] = group_of(whole.items, whole.count > width ? front : 1, depth);
        children[count++] = group_of(whole.items + front, whole.count - front, depth);
    }
    return count;
}

static void write_order(uint8_t *order, const group *children, int count, int width, int octant)
{
    vec3 heading = {octant & 1 ? -1.0f : 1.0f, octant & 2 ? -1.0f : 1.0f,
                    octant & 4 ? -1.0f : 1.0f};
    float distance[BVH_WIDEST];
    for (int i = 0; i < width; i++) {
        distance[i] = i < count
                          ? dot(heading, vec3_add(children[i].bounds.min, children[i].bounds.max))
                          : -INFINITY;
        int place = i;
        for (; place > 0 && distance[order[place - 1]] < distance[i]; place--)
            order[place] = order[place - 1];
        order[place] = (uint8_t)i;
    }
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
    size_t padding = ALIGNMENT - (uintptr_t)memory % ALIGNMENT;
    if (padding != old_padding)
        memmove(memory + padding, memory + old_padding, (size_t)tree->node_count * node_size);
    tree->memory = memory;
    tree->nodes = (int32_t *)(memory + padding);
    tree->capacity = capacity;
    return true;
}

static bool add_subtree(wide_tree *tree, group parent, int first_leaf)
{
    if (tree->node_count == tree->capacity && !reserve(tree, tree->capacity / 4 * 5 + 16))
        return false;
    int number = tree->node_count++;
    size_t width = (size_t)tree->width;
    tree->depth = parent.depth > tree->depth ? parent.depth : tree->depth;
    group children[BVH_WIDEST];
    int count = divide(parent, (int)width, children);
    for (size_t i = 0; i < width; i++) {
        bool used = i < (size_t)count;
        aabb b = used ? children[i].bounds : (aabb){grey(INFINITY), grey(INFINITY)};
        const float planes[6] = {b.min.x, b.min.y, b.min.z, b.max.x, b.max.y, b.max.z};
        for (size_t row = 0; row < 6; row++)
            real_store(&node_at(tree, number)[(BVH_MIN + row) * width + i], planes[row]);
        int leaf = used ? first_leaf + (int)(children[i].items - parent.items) : 0;
        bool is_leaf = used && children[i].count == 1;
        node_at(tree, number)[BVH_CHILD * width + i] = is_leaf ? ~leaf : tree->node_count;
        if (used && !is_leaf && !add_subtree(tree, children[i], leaf))
            return false;
    }
    uint8_t *orders = (uint8_t *)&node_at(tree, number)[BVH_ORDER * width];
    for (int octant = 0; octant < 8; octant++)
        write_order(orders + (size_t)octant * width, children, count, (int)width, octant);
    return true;
}

bool wide_tree_add(wide_tree *forest, bvh_item *items, int count, int first_leaf, int *root)
{
    group all = group_of(items, count, 1);
    aabb bounds = all.bounds;
    if (forest->node_count > 0)
        bounds = aabb_union(bounds, (aabb){vec3_of(forest->min), vec3_of(forest->max)});
    forest->min = vec3_lane(bounds.min, 0);
    forest->max = vec3_lane(bounds.max, 0);
    *root = forest->node_count;
    return add_subtree(forest, all, first_leaf);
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
