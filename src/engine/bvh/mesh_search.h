/* Finds a packet's hits on meshes in the plain way, as the lesson's bvh_hit would: it goes down
 * into every box that any of its rays meets. One lane runs this, and mesh_walk.h must agree. */
#ifndef ENGINE_BVH_MESH_SEARCH_H
#define ENGINE_BVH_MESH_SEARCH_H

#include "engine/bvh/mesh_trees.h"
#include "production/mesh/watertight.h"
#include "tracer/world_hit.h"

/* The closest hit within one copy. A tie goes to the triangle that is first in the file. */
typedef struct {
    real t;
    integer number, slot;
} triangle_hit_so_far;

enum { NO_TRIANGLE = INT32_MAX };

static inline triangle_hit_so_far no_triangle_before(real t)
{
    return (triangle_hit_so_far){t, integer_of(NO_TRIANGLE), integer_of(0)};
}

static inline void try_triangle(const mesh_copies *meshes, int slot, const model_ray *r,
                                triangle_hit_so_far *best)
{
    slot_triangle triangle = triangle_in(meshes, slot);
    real t = distance_to_triangle(&triangle, r);
    if (!any(t < INFINITY))
        return;
    mask wins_tie = (t == best->t) & (t < INFINITY) & (triangle.number < best->number);
    mask is_closer = (t < best->t) | wins_tie;
    best->t = real_select(is_closer, t, best->t);
    best->number = integer_select(is_closer, triangle.number, best->number);
    best->slot = integer_select(is_closer, integer_of(slot), best->slot);
}

static inline void keep_closer_triangle(closest_hit *closest, integer *triangle,
                                        const triangle_hit_so_far *best, integer object)
{
    mask is_hit = best->number != NO_TRIANGLE;
    keep_closer(closest, real_select(is_hit, best->t, real_of(NAN)), object);
    *triangle = integer_select(is_hit & (closest->object == object), best->slot, *triangle);
}

static inline int32_t node_word(const wide_tree *tree, int node, int row, int column)
{
    return tree
        ->nodes[((size_t)node * BVH_ROWS + (size_t)row) * (size_t)tree->width + (size_t)column];
}

static inline aabb child_box(const wide_tree *tree, int node, int column)
{
    real planes[6];
    for (int row = 0; row < 6; row++)
        planes[row] = bits_as_real((bits)integer_of(node_word(tree, node, BVH_MIN + row, column)));
    return (aabb){{planes[0], planes[1], planes[2]}, {planes[3], planes[4], planes[5]}};
}

static inline bool enters_child(const wide_tree *tree, int node, int column, const model_ray *r,
                                real limit)
{
    interval span = model_box_hit(child_box(tree, node, column), r);
    span = interval_overlap(span, (interval){real_of(0), limit});
    return any(span.min < span.max);
}

// NOLINTBEGIN(misc-no-recursion)
static inline void search_triangles(const mesh_trees *trees, int node, const model_ray *r,
                                    triangle_hit_so_far *best)
{
    const wide_tree *tree = &trees->of_triangles;
    for (int column = 0; column < tree->width; column++) {
        if (!enters_child(tree, node, column, r, best->t))
            continue;
        int child = node_word(tree, node, BVH_CHILD, column);
        if (child < 0)
            try_triangle(&trees->meshes, ~child, r, best);
        else
            search_triangles(trees, child, r, best);
    }
}

static inline void search_copy(const mesh_trees *trees, int number, const ray *r,
                               closest_hit *closest, integer *triangle)
{
    copy_row copy;
    read_row(&copy, sizeof copy, &trees->meshes.rows, number);
    model_ray inside = ray_in_model(&copy, r);
    triangle_hit_so_far best = no_triangle_before(closest->t);
    search_triangles(trees, integer_lane(copy.root, 0), &inside, &best);
    keep_closer_triangle(closest, triangle, &best, copy.object);
}

static inline void search_copies(const mesh_trees *trees, int node, const ray *r,
                                 const model_ray *in_world, closest_hit *closest, integer *triangle)
{
    const wide_tree *tree = &trees->of_copies;
    for (int column = 0; column < tree->width; column++) {
        if (!enters_child(tree, node, column, in_world, closest->t))
            continue;
        int child = node_word(tree, node, BVH_CHILD, column);
        if (child < 0)
            search_copy(trees, ~child, r, closest, triangle);
        else
            search_copies(trees, child, r, in_world, closest, triangle);
    }
}
// NOLINTEND(misc-no-recursion)

static inline void search_meshes(const mesh_trees *trees, const ray *r, closest_hit *closest,
                                 integer *triangle)
{
    model_ray in_world = {r->origin, .margin = rounding_margin(r->origin),
                          .inverse = inverse_direction(r->direction)};
    search_copies(trees, 0, r, &in_world, closest, triangle);
}

#endif
