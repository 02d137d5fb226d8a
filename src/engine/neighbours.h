/* What an object lies flush against. Only the scene's largest objects are looked at. */
#ifndef ENGINE_NEIGHBOURS_H
#define ENGINE_NEIGHBOURS_H

#include "production/materials/kinds.h"
#include "scene/scene.h"

enum { MOST_NEIGHBOURS = 128 };

typedef struct {
    const scene *scene;
    int count;
    struct {
        int object;
        aabb bounds;
    } largest[MOST_NEIGHBOURS]; /* in falling order, and the later first among equals */
} neighbourhood;

void neighbourhood_start(neighbourhood *around, const scene *s);

static inline bool is_glass(const scene *s, const object_description *object)
{
    material_kind kind = material_of(s, object)->kind;
    return object->interior == INTERIOR_NONE &&
           (kind == MATERIAL_DIELECTRIC || kind == MATERIAL_GLASS);
}

static inline bool is_glass_box(const scene *s, const object_description *object)
{
    return object->kind == SHAPE_BOX && is_glass(s, object);
}

/* How many larger surfaces pass through `middle` with that normal, to within `tolerance`. */
int count_surfaces_beneath(const neighbourhood *around, int object, point3 middle, vec3 normal,
                           float tolerance);

int count_glass_boxes_round(const neighbourhood *around, int object);

/* The thinnest layer between the object's bounds and those of anything inside them, or infinity. */
float thinnest_coat(const neighbourhood *around, int object);

#endif
