/* The wide tree's builder, on ordinary boxes and on the most awkward ones. */
#include "base/memory.h"
#include "engine/bvh/bvh_split.h"
#include "engine/bvh/wide_tree.h"
#include "harness.h"

#include <stdlib.h>

typedef aabb box_maker(int i);

static vec3 random_point(double low, double high)
{
    float x = (float)test_uniform(low, high), y = (float)test_uniform(low, high);
    return (vec3){x, y, (float)test_uniform(low, high)};
}

static aabb cube(vec3 center, float radius)
{
    return aabb_expand((aabb){center, center}, radius);
}

static aabb scattered(int i)
{
    return cube(random_point(-10, 10), i % 100 == 0 ? 3 : 0.01f);
}

static aabb identical(int i)
{
    (void)i;
    return cube(grey(1), 1);
}

static aabb nested(int i)
{
    return cube(grey(0), (float)i);
}

static aabb points_on_a_line(int i)
{
    return cube((vec3){0, (float)i, 0}, 0);
}

/* From numbers too small to square to numbers too large to. */
static aabb exponential(int i)
{
    float size = ldexpf(1, i % 270 - 144);
    return cube((vec3){size, i % 2 ? size : 0, i % 3 ? 0 : -size}, size / 8);
}

/* Each cut by area can take only the few outermost of these. */
static aabb ever_farther(int i)
{
    float reach = ldexpf(1, i / 6 % 120 - 60) * (i % 2 ? -1.0f : 1.0f);
    vec3 center = {i % 3 == 0 ? reach : 0, i % 3 == 1 ? reach : 0, i % 3 == 2 ? reach : 0};
    return cube(center, fabsf(reach) / 2);
}

static aabb one_apart(int i)
{
    return cube(grey(i == 1 ? 1e9f : 0), 1);
}

static aabb some_endless(int i)
{
    return cube(random_point(-1, 1), i % 7 == 0 ? INFINITY : 0.1f);
}

static bvh_item *make_items(box_maker *make, int count)
{
    bvh_item *items = malloc((size_t)count * sizeof *items);
    REQUIRE(items);
    for (int i = 0; i < count; i++)
        items[i] = bvh_item_of(make(i), i);
    return items;
}

static const int32_t *row_of(const wide_tree *tree, int node, int row)
{
    return tree->nodes + (size_t)(node * BVH_ROWS + row) * (size_t)tree->width;
}

static vec3 corner_of(const wide_tree *tree, int node, int row, int column)
{
    return (vec3){real_load(row_of(tree, node, row) + column),
                  real_load(row_of(tree, node, row + 1) + column),
                  real_load(row_of(tree, node, row + 2) + column)};
}

static aabb box_of(const wide_tree *tree, int node, int column)
{
    return (aabb){corner_of(tree, node, BVH_MIN, column), corner_of(tree, node, BVH_MAX, column)};
}

static bool same_box(aabb a, aabb b)
{
    return a.min.x == b.min.x && a.min.y == b.min.y && a.min.z == b.min.z && a.max.x == b.max.x &&
           a.max.y == b.max.y && a.max.z == b.max.z;
}

static bool is_unused(aabb box)
{
    return same_box(box, (aabb){grey(INFINITY), grey(INFINITY)});
}

/* Each order names every column once, from far to near. */
static bool order_is_right(const wide_tree *tree, int node, int octant)
{
    const uint8_t *orders = (const uint8_t *)row_of(tree, node, BVH_ORDER);
    vec3 heading = {octant & 1 ? -1.0f : 1.0f, octant & 2 ? -1.0f : 1.0f,
                    octant & 4 ? -1.0f : 1.0f};
    unsigned seen = 0;
    float last = INFINITY;
    for (int i = 0; i < tree->width; i++) {
        int column = orders[octant * tree->width + i];
        aabb box = box_of(tree, node, column);
        float distance = dot(heading, vec3_add(box.min, box.max));
        seen |= 1U << column;
        if (!isfinite(distance))
            continue;
        if (distance > last + fabsf(last) * 1e-4f + 1e-30f)
            return false;
        last = distance;
    }
    return seen == (1U << tree->width) - 1;
}

/* A depth-first tour, which must meet the nodes in the order of their array. */
typedef struct {
    const wide_tree *tree;
    const bvh_item *items;
    int count, first_leaf;
    int *times_met;
    int next_node, depth, faults;
} tour;

typedef struct {
    aabb bounds;
    int first, last, count; /* of its items */
} subtree;

static subtree visit_leaf(tour *t, int leaf)
{
    int i = leaf - t->first_leaf;
    REQUIRE(i >= 0 && i < t->count);
    t->times_met[i]++;
    return (subtree){bvh_item_box(&t->items[i]), i, i, 1};
}

// NOLINTNEXTLINE(misc-no-recursion)
static subtree visit(tour *t, int node, int depth)
{
    REQUIRE(node == t->next_node++);
    t->depth = depth > t->depth ? depth : t->depth;
    for (int octant = 0; octant < 8; octant++)
        t->faults += !order_is_right(t->tree, node, octant);
    subtree all = {aabb_empty(), t->count, -1, 0};
    for (int column = 0; column < t->tree->width; column++) {
        aabb box = box_of(t->tree, node, column);
        int32_t child = row_of(t->tree, node, BVH_CHILD)[column];
        if (is_unused(box))
            continue;
        subtree part = child < 0 ? visit_leaf(t, ~child) : visit(t, child, depth + 1);
        t->faults += !same_box(box, part.bounds);
        all =
            (subtree){aabb_union(all.bounds, box), part.first < all.first ? part.first : all.first,
                      part.last > all.last ? part.last : all.last, all.count + part.count};
    }
    t->faults += all.last - all.first + 1 != all.count; /* its items are neighbours */
    return all;
}

static bool each_is_met_once(const tour *t)
{
    bool *seen = calloc((size_t)t->count, sizeof *seen);
    REQUIRE(seen);
    int right = 0;
    for (int i = 0; i < t->count; i++) {
        right += t->times_met[i] == 1 && !seen[t->items[i].object];
        seen[t->items[i].object] = true;
    }
    free(seen);
    return right == t->count;
}

static void add_and_check(wide_tree *forest, box_maker *make, int count, int first_leaf)
{
    bvh_item *items = make_items(make, count);
    int nodes_before = forest->node_count, depth_before = forest->depth, root = -1;
    REQUIRE(wide_tree_add(forest, items, count, first_leaf, &root));
    int *times_met = calloc((size_t)count, sizeof *times_met);
    REQUIRE(times_met);
    tour t = {forest, items, count, first_leaf, times_met, nodes_before, depth_before, 0};
    aabb bounds = visit(&t, root, 1).bounds, all = {vec3_of(forest->min), vec3_of(forest->max)};
    CHECK(t.faults == 0);
    CHECK(each_is_met_once(&t));
    CHECK(same_box(aabb_union(all, bounds), all));
    CHECK(t.next_node == forest->node_count);
    CHECK(t.depth == forest->depth && t.depth <= BVH_DEEPEST);
    CHECK((uintptr_t)forest->nodes % 64 == 0);
    free(times_met);
    free(items);
}

static void test_forest(int width)
{
    box_maker *const makers[] = {scattered,   identical,    nested,    points_on_a_line,
                                 exponential, ever_farther, one_apart, some_endless};
    wide_tree forest = {.width = width};
    for (int i = 0; i < COUNT_OF(makers); i++) {
        for (int count = 1; count < 70; count++)
            add_and_check(&forest, makers[i], count, count * 1000);
        add_and_check(&forest, makers[i], 720, 7);
        add_and_check(&forest, makers[i], 5000, 0);
    }
    if (width == 4)
        CHECK(forest.depth == BVH_DEEPEST); /* or none of these boxes put the limit to the test */
    wide_tree_free(&forest);
}

static aabb shuffled_grid(int i)
{
    int cell = i * 1237 % 4096, x = cell % 16, y = cell / 16 % 16, z = cell / 256;
    return cube((vec3){(float)x, (float)y, (float)z}, 0.5f);
}

/* The best tree over a grid of 16 x 16 x 16 cubes is made of full nodes, which are cubes too. */
static void test_grid_gets_the_best_tree(void)
{
    bvh_item *items = make_items(shuffled_grid, 4096);
    wide_tree tree;
    REQUIRE(wide_tree_build(&tree, items, 4096, 8));
    CHECK(tree.node_count == 1 + 8 + 64 + 512 && tree.depth == 4);
    float area = 0;
    int misnamed = 0;
    for (int i = 0; i < tree.node_count * 8; i++) {
        aabb box = box_of(&tree, i / 8, i % 8);
        int32_t child = row_of(&tree, i / 8, BVH_CHILD)[i % 8];
        area += aabb_half_area(box);
        misnamed += child < 0 && !same_box(box, shuffled_grid(~child));
    }
    CHECK(area == 3 * (8 * 64 + 64 * 16 + 512 * 4 + 4096));
    CHECK(misnamed == 0);
    wide_tree_free(&tree);
    free(items);
}

void run_tests(void)
{
    for (int width = 4; width <= BVH_WIDEST; width *= 2)
        test_forest(width);
    test_grid_gets_the_best_tree();
}
