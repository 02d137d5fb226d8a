/* From where a scene says that an object is, to the shape that rays meet. */
#ifndef SCENE_TRANSFORM_H
#define SCENE_TRANSFORM_H

#include "production/geometry/matrix.h"
#include "production/mesh/mesh.h"
#include "scene/scene.h"

/* An object's shape in its place. It holds lane types, so only one-lane code may read it. */
typedef struct {
    shape_kind kind;
    float settings[SETTINGS_ROOM];
    const mesh *mesh;

    /* The object's placing and its groups', as one. */
    matrix axes;
    point3 offset;

    /* Rays go through that matrix, unless `settings` and `where` can do its job at no cost. */
    bool needs_matrix;
    placement where;
    bool is_reversed; /* a flat shape whose front is opposite to cross(u, v) */
} placed_shape;

/* Whether it is no mesh, and it and its groups have only the book's rotate_y and translate. */
bool is_book_instance(const object_description *object);
placing merged_instance(placing place); /* it and its groups, as one turn and one move */
placement book_placement(float rotate_y_degrees, float3 translate);

/* Carries a point through it and its groups. Returns the largest coordinate on the way. */
double place_point(const placing *place, double point[3]);

bool placing_validate(const placing *place, error *why);

/* The first is right in all but u and v. The second asks whether the material reads those. */
placed_shape placed_outline(const object_description *object);
placed_shape placed_surface(const scene *s, const object_description *object);

aabb own_bounding_box(const object_description *object); /* before it is placed */
aabb placed_bounding_box(const placed_shape *placed);

/* If it needs a matrix, this fills table[row], which must last as long as the shape. */
struct transformed;
shape shape_of(const placed_shape *placed, struct transformed *table, int row);

/* A copy of the mesh in that file, which is read later. `mat` may be MESH_OWN_MATERIAL. */
bool mesh_object(scene *s, const char *path, bool is_flat, material_id mat, placing place,
                 object_description *object, error *why);

#endif
