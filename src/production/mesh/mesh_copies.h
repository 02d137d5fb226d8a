/* The meshes of a scene, made ready for rays. Each object that is a mesh is a *copy*, and all
 * copies of one file share its triangles. engine/bvh/mesh_trees.c fills this. */
#ifndef PRODUCTION_MESH_MESH_COPIES_H
#define PRODUCTION_MESH_MESH_COPIES_H

#include "production/geometry/matrix.h"
#include "production/lights/distribution.h"
#include "production/mesh/mesh.h"
#include "simd/row_table.h"

/* A triangle as rays meet it, in its model's space. Its *slot* is its place among all of them. */
typedef struct {
    point3 a, b, c;
    vec3 normal;    /* of length 1, or 0 if it has no area */
    integer number; /* in its mesh. Slots follow the tree, which differs with the lanes */
} slot_triangle;

enum { TRIANGLE_FIELDS = sizeof(slot_triangle) / sizeof(real) };

/* What a ray needs to enter a copy. */
typedef struct {
    matrix to_model;
    point3 offset;
    integer root; /* of its mesh's tree */
    integer object;
    real inverse_glowing_area; /* in its model's space; 0 if nothing glows */
    mask is_smooth;
} copy_row;

/* The triangles of a mesh that give off light. */
typedef struct {
    distribution slots; /* by their areas */
    float area;
} glowing_triangles;

typedef struct {
    const mesh *mesh;
    int object;
    int first_material;            /* its own materials' first row in the world's, or NOT_GIVEN */
    const glowing_triangles *glow; /* or NULL */
} mesh_copy;

typedef struct mesh_copies {
    float *triangles; /* a slot_triangle for each slot */
    int triangle_count;
    row_table rows; /* a copy_row for each copy */
    mesh_copy *copies;
    int32_t *copy_of_object; /* 0 for other objects */
} mesh_copies;

static inline slot_triangle triangles_in(const mesh_copies *meshes, integer slots)
{
    slot_triangle found;
    gather_row(&found, sizeof found, meshes->triangles, TRIANGLE_FIELDS * sizeof(float), slots);
    return found;
}

static inline slot_triangle triangle_in(const mesh_copies *meshes, int slot)
{
    slot_triangle found;
    spread_row(&found, sizeof found, meshes->triangles + (size_t)slot * TRIANGLE_FIELDS);
    return found;
}

static inline point3 model_point(const copy_row *copy, point3 p)
{
    return matrix_apply(&copy->to_model, vec3_sub(p, copy->offset));
}

#endif
