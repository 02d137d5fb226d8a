#include "engine/bvh/mesh_trees.h"

#include "base/memory.h"
#include "engine/bvh/mesh_search.h"
#include "engine/fitting.h"
#include "production/mesh/mesh_glow.h"
#include "production/mesh/watertight.h"
#include "scene/classes.h"
#include "scene/transform.h"

#include <stdlib.h>

static point3 corner_of(const mesh *m, int triangle, int corner)
{
    return vec3_of(m->positions[m->triangles[triangle].position[corner]]);
}

static slot_triangle triangle_of(const mesh *m, int number)
{
    wide_vector n = twice_the_area(m, number);
    double length = wide_length(n), scale = length > 0 ? 1 / length : 0;
    return (slot_triangle){corner_of(m, number, 0),
                           corner_of(m, number, 1),
                           corner_of(m, number, 2),
                           {(float)(n.x * scale), (float)(n.y * scale), (float)(n.z * scale)},
                           number};
}

/* Builds the mesh's tree. Returns its triangles' numbers in the tree's order, or NULL. */
static int32_t *plant_tree(wide_tree *forest, const mesh *m, shared_mesh *shared)
{
    size_t count = (size_t)m->triangle_count;
    bvh_item *items = malloc(count * sizeof *items);
    if (!items)
        return NULL;
    for (int i = 0; i < m->triangle_count; i++)
        items[i] = bvh_item_of(
            padded_triangle_box(corner_of(m, i, 0), corner_of(m, i, 1), corner_of(m, i, 2)), i);
    bool planted =
        wide_tree_add(forest, items, m->triangle_count, shared->first_slot, &shared->root);
    int32_t *order = planted ? malloc(count * sizeof *order) : NULL;
    for (size_t i = 0; order && i < count; i++)
        order[i] = items[i].object;
    free(items); /* before the slots are filled, which lowers the peak of memory */
    return order;
}

static bool add_mesh(mesh_trees *trees, const mesh *m, shared_mesh *shared)
{
    int32_t *order = plant_tree(&trees->of_triangles, m, shared);
    if (!order)
        return false;
    slot_triangle *slots = (slot_triangle *)trees->meshes.triangles + shared->first_slot;
    for (int i = 0; i < m->triangle_count; i++)
        slots[i] = triangle_of(m, order[i]);
    free(order);
    return true;
}

static bool add_meshes(mesh_trees *trees, const scene *s)
{
    mesh_copies *meshes = &trees->meshes;
    for (int i = 0; i < s->mesh_count; i++) {
        trees->shared[i].first_slot = meshes->triangle_count;
        meshes->triangle_count += s->meshes[i]->triangle_count;
    }
    /* Rows are read four fields at a time, so the last needs one more behind it. */
    size_t size = ((size_t)meshes->triangle_count + 1) * sizeof(slot_triangle);
    meshes->triangles = aligned_zeroed(size);
    bool added = meshes->triangles;
    if (added)
        prefer_huge_pages(meshes->triangles, size);
    for (int i = 0; added && i < s->mesh_count; i++)
        added = add_mesh(trees, s->meshes[i], &trees->shared[i]);
    return added;
}

static shared_mesh *shared_by(mesh_trees *trees, const scene *s, const mesh *m)
{
    int index = 0;
    while (s->meshes[index] != m)
        index++;
    return &trees->shared[index];
}

/* Leaves copy->glow NULL if nothing of it glows. Returns false if memory runs out. */
static bool find_glow(mesh_trees *trees, const scene *s, const object_description *object,
                      mesh_copy *copy)
{
    bool is_own = object->material.index == MESH_OWN_MATERIAL;
    if (!is_own && !scene_material_class((int)material_of(s, object)->kind)->emitted)
        return true;
    shared_mesh *shared = shared_by(trees, s, copy->mesh);
    glowing_triangles *glow = is_own ? &shared->own : &shared->whole;
    if (!glow->slots.steps &&
        !list_glowing_triangles(&trees->meshes, copy->mesh, shared->first_slot, is_own, glow))
        return false;
    copy->glow = glow->slots.count > 0 ? glow : NULL;
    return true;
}

static bool add_copy(mesh_trees *trees, const scene *s, int object, int number)
{
    const object_description *described = &s->objects[object];
    placed_shape placed = fitted_mesh(s, described);
    mesh_copy *copy = &trees->meshes.copies[number];
    *copy = (mesh_copy){placed.mesh, object, NOT_GIVEN, NULL};
    if (described->material.index == MESH_OWN_MATERIAL)
        copy->first_material = s->object_count + placed.mesh->first_material;
    if (!find_glow(trees, s, described, copy))
        return false;
    copy_row row = {matrix_inverse(&placed.axes),           placed.offset,
                    shared_by(trees, s, placed.mesh)->root, object,
                    copy->glow ? 1 / copy->glow->area : 0,  stored_mask(!described->is_flat)};
    row_table_set(&trees->meshes.rows, number, &row);
    trees->meshes.copy_of_object[object] = number;
    return true;
}

/* Round the boxes that lie `levels` below a node, once they are placed. For a turned copy that is
 * much less than the box round its whole model's. */
// NOLINTNEXTLINE(misc-no-recursion)
static aabb placed_subtree(const wide_tree *tree, int node, int levels, const placed_shape *placed)
{
    aabb bounds = aabb_empty();
    for (int column = 0; column < tree->width; column++) {
        aabb own = child_box(tree, node, column);
        int child = node_word(tree, node, BVH_CHILD, column);
        if (child > 0 && levels > 1) {
            bounds = aabb_union(bounds, placed_subtree(tree, child, levels - 1, placed));
        } else if (child != 0) { /* an unused column has 0 */
            point3 middle = vec3_lerp(own.min, own.max, 0.5f);
            point3 center = vec3_add(matrix_apply(&placed->axes, middle), placed->offset);
            vec3 reach = matrix_reach(&placed->axes, vec3_sub(own.max, middle));
            bounds = aabb_union(bounds, (aabb){vec3_sub(center, reach), vec3_add(center, reach)});
        }
    }
    return bounds;
}

/* Rays are rounded on their way into the model's space too, so this is padded more than others. */
static bvh_item item_for(mesh_trees *trees, const scene *s, const object_description *object,
                         int number)
{
    placed_shape placed = fitted_mesh(s, object);
    aabb bounds =
        placed_subtree(&trees->of_triangles, shared_by(trees, s, placed.mesh)->root, 2, &placed);
    vec3 numbers = vec3_add(aabb_magnitudes(bounds), limits_of(s, object).reach);
    return bvh_item_of(aabb_expand(bounds, 8 * rounding_margin(numbers)), number);
}

static bool add_copies(mesh_trees *trees, const scene *s)
{
    int count = 0;
    for (int i = 0; i < s->object_count; i++)
        count += s->objects[i].kind == SHAPE_MESH;
    mesh_copies *meshes = &trees->meshes;
    meshes->copies = calloc((size_t)count + 1, sizeof *meshes->copies);
    meshes->copy_of_object = calloc((size_t)s->object_count + 1, sizeof *meshes->copy_of_object);
    bvh_item *items = calloc((size_t)count + 1, sizeof *items);
    bool added = meshes->copies && meshes->copy_of_object && items &&
                 row_table_create(&meshes->rows, count, sizeof(copy_row) / sizeof(real));
    for (int i = 0, number = 0; added && i < s->object_count; i++) {
        if (s->objects[i].kind != SHAPE_MESH)
            continue;
        items[number] = item_for(trees, s, &s->objects[i], number);
        added = add_copy(trees, s, i, number++);
    }
    added = added && wide_tree_build(&trees->of_copies, items, count, trees->of_triangles.width);
    free(items);
    return added;
}

mesh_trees *mesh_trees_build(const scene *s, int lanes)
{
    mesh_trees *trees = calloc(1, sizeof *trees);
    if (!trees)
        return NULL;
    trees->of_triangles.width = lanes > 1 ? lanes : 4; /* one lane takes a node's boxes in turn */
    trees->shared = calloc((size_t)s->mesh_count, sizeof *trees->shared);
    trees->shared_count = trees->shared ? s->mesh_count : 0;
    if (trees->shared && add_meshes(trees, s) && add_copies(trees, s))
        return trees;
    mesh_trees_free(trees);
    return NULL;
}

void mesh_trees_free(mesh_trees *trees)
{
    if (!trees)
        return;
    for (int i = 0; i < trees->shared_count; i++) {
        free(trees->shared[i].whole.slots.steps);
        free(trees->shared[i].own.slots.steps);
    }
    free(trees->shared);
    aligned_free(trees->meshes.triangles);
    row_table_free(&trees->meshes.rows);
    free(trees->meshes.copies);
    free(trees->meshes.copy_of_object);
    wide_tree_free(&trees->of_copies);
    wide_tree_free(&trees->of_triangles);
    free(trees);
}
