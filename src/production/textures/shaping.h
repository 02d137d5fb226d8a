/* A formula that shapes one object: as its bumps, its medium or its isosurface. */
#ifndef PRODUCTION_TEXTURES_SHAPING_H
#define PRODUCTION_TEXTURES_SHAPING_H

#include "production/textures/kinds.h"
#include "production/textures/timed_formula.h"

typedef struct shaping {
    const timed_formula *timed; /* NULL if the object has none */
    texture_space space;
    float steepness; /* the formula's, within this object */
} shaping;

/* An object's formulas. */
typedef struct relief {
    shaping interior, bump;
    bool is_isosurface;
    float bump_height;
} relief;

/* About the most that a formula's level changes in a unit of distance, found by trying. */
float measure_steepness(const timed_formula *timed, aabb within);

#endif
