/* The kinds of material, and what a scene can set in one. */
#ifndef TRACER_MATERIAL_SETTINGS_H
#define TRACER_MATERIAL_SETTINGS_H

#include "tracer/texture.h"

typedef enum {
    MATERIAL_LAMBERTIAN,
    MATERIAL_METAL,
    MATERIAL_DIELECTRIC,
    MATERIAL_DIFFUSE_LIGHT,
    MATERIAL_ISOTROPIC,
    /* Of the first and third books. */
    MATERIAL_NORMALS,
    MATERIAL_HEMISPHERE,
    MATERIAL_ALWAYS_REFRACTING,
    MATERIAL_TOTALLY_REFLECTING,
    MATERIAL_ONE_SIDED_LIGHT,
    MATERIAL_KIND_COUNT
} material_kind;

/* What the book passes to a material's constructor. */
typedef struct {
    texture_id texture; /* the albedo, or what a light emits */
    float fuzz;
    float refraction_index; /* inside over outside, so below 1 for a bubble in glass */
} material_settings;

#endif
