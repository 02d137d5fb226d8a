/* A field that shapes one object: as its bumps, its medium or its isosurface. */
#ifndef PRODUCTION_TEXTURES_SHAPING_H
#define PRODUCTION_TEXTURES_SHAPING_H

#include "production/textures/field_texture.h"
#include "tracer/texture.h"

typedef struct shaping {
    const field_texture *field; /* NULL if the object has none */
    texture_space space;
    float steepness; /* the field's, within this object */
} shaping;

/* An object's fields. */
typedef struct relief {
    shaping interior, bump;
    bool is_isosurface;
    float bump_height;
} relief;

/* About the most that a formula's level changes in a unit of distance, found by trying. */
float measure_steepness(const field_texture *field, aabb within);

#endif
