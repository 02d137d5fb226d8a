#include "engine/wide_tree.h"

#include "base/memory.h"
#include "engine/bvh_split.h"

#include <stdlib.h>

/* From this depth on sets are simply halved, which bounds the depth and so the build time. */
enum { HALVING_DEPTH = BVH_DEEPEST / 2 };

typedef struct {
    bvh_item *items;
    int count, depth;
    aabb bounds;
} group;

/* The groups that have a node, in the order of the nodes. */
typedef struct {
    group *groups;
    int count;
} node_list;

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

static bool add_node(node_list *list, group g)
{
    group *grown = array_grow(list->groups, list->count, sizeof g);
    if (!grown)
        return false;
    list->groups = grown;
    list->groups[list->count++] = g;
    return true;
}

static bool write_node(int32_t *node, size_t width, group parent, node_list *list)
{
    group children[BVH_WIDEST];
    int count = divide(parent, (int)width, children);
    for (size_t i = 0; i < width; i++) {
        bool used = i < (size_t)count;
        aabb b = used ? children[i].bounds : (aabb){grey(INFINITY), grey(INFINITY)};
        const float planes[6] = {b.min.x, b.min.y, b.min.z, b.max.x, b.max.y, b.max.z};
        for (size_t row = 0; row < 6; row++)
            real_store(&node[(BVH_MIN + row) * width + i], planes[row]);
        bool is_leaf = used && children[i].count == 1;
        node[BVH_CHILD * width + i] = is_leaf ? ~children[i].items->object : list->count;
        if (used && !is_leaf && !add_node(list, children[i]))
            return false;
    }
    uint8_t *orders = (uint8_t *)&node[BVH_ORDER * width];
    for (int octant = 0; octant < 8; octant++)
        write_order(orders + (size_t)octant * width, children, count, (int)width, octant);
    return true;
}

bool wide_tree_build(wide_tree *tree, bvh_item *items, int count, int lanes)
{
    *tree = (wide_tree){.width = lanes};
    if (count == 0)
        return true;
    group root = group_of(items, count, 1);
    tree->min = vec3_lane(root.bounds.min, 0);
    tree->max = vec3_lane(root.bounds.max, 0);

    size_t words = (size_t)BVH_ROWS * (size_t)tree->width, size = words * sizeof(int32_t);
    node_list list = {0};
    int32_t *nodes = NULL;
    bool fine = add_node(&list, root);
    for (int n = 0; fine && n < list.count; n++) {
        int32_t *grown = array_grow(nodes, n, size);
        nodes = grown ? grown : nodes;
        tree->depth = list.groups[n].depth;
        fine = grown &&
               write_node(nodes + (size_t)n * words, (size_t)tree->width, list.groups[n], &list);
    }
    tree->nodes = fine ? aligned_zeroed((size_t)list.count * size) : NULL;
    if (tree->nodes && nodes) {
        memcpy(tree->nodes, nodes, (size_t)list.count * size);
        tree->node_count = list.count;
    }
    free(nodes);
    free(list.groups);
    return tree->nodes;
}

void wide_tree_free(wide_tree *tree)
{
    aligned_free(tree->nodes);
    *tree = (wide_tree){0};
}
