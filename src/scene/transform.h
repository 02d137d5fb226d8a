/* Beyond the book: objects that are scaled, or turned about any axis. */
#ifndef SCENE_TRANSFORM_H
#define SCENE_TRANSFORM_H

#include "production/geometry/matrix.h"
#include "production/mesh/mesh.h"
#include "scene/scene.h"

/* What one object or group says of its place, in the order in which it is applied. */
typedef struct placing {
    float3 scale;                       /* a negative one mirrors */
    float rotate_x, rotate_y, rotate_z; /* degrees */
    float3 translate;
    const struct placing *group; /* the one round it, from keep_placing; or NULL */
} placing;

#define UNMOVED ((placing){.scale = {1, 1, 1}})

/* An object as it was described. The `hittable` that points here is the shape that results.
 * It holds lane types, so only one-lane code may read it. */
typedef struct original {
    float settings[SETTINGS_ROOM];
    shape_kind kind;
    placing place;
    mesh *mesh;   /* if it is a copy of one */
    bool is_flat; /* the mesh's normals are ignored */

    /* `place` and its groups, as one. */
    matrix axes;
    point3 offset;
} original;

/* A copy that lasts as long as the scene, or NULL if memory runs out. */
const placing *keep_placing(scene *s, placing place);

/* Whether it and its groups have only the book's rotate_y and translate. instance() does those. */
bool is_book_placing(const placing *place);

/* Puts an unmoved object in its place, and gives it an `original`. */
bool transform_object(scene *s, object_description *object, placing place, error *why);

/* A copy of the mesh in that file, which is read later. `mat` may be MESH_OWN_MATERIAL. */
bool mesh_object(scene *s, const char *path, bool is_flat, material_id mat, placing place,
                 object_description *object, error *why);

#endif
