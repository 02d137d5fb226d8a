/* Which material a hit has, where a model brings its own. This works on one lane at a time. */
#ifndef PRODUCTION_MESH_OWN_MATERIALS_H
#define PRODUCTION_MESH_OWN_MATERIALS_H

#include "production/mesh/mesh_copies.h"
#include "production/world.h"

typedef struct {
    int material_row;         /* among the world's */
    int triangle_number;      /* in its mesh, or 0 */
    const mesh_material *own; /* or NULL */
} surface_part;

/* `slot` counts only if the object is a mesh. */
static inline surface_part part_of(const world *w, int object, int slot)
{
    const mesh_copies *meshes = production_of(w)->meshes;
    surface_part part = {.material_row = object};
    const mesh_copy *copy = meshes ? &meshes->copies[meshes->copy_of_object[object]] : NULL;
    if (!copy || copy->object != object)
        return part;
    part.triangle_number = integer_lane(triangle_in(meshes, slot).number, 0);
    if (copy->first_material != NOT_GIVEN) {
        int number = copy->mesh->triangles[part.triangle_number].material;
        part.material_row = copy->first_material + number;
        part.own = &copy->mesh->materials[number];
    }
    return part;
}

#endif
