/* What a surface does to a ray. */
#ifndef TRACER_MATERIAL_H
#define TRACER_MATERIAL_H

#include "tracer/hittable.h"
#include "tracer/sampler.h"

typedef enum { MATERIAL_LAMBERTIAN } material_kind;

typedef struct {
    material_kind kind;
    int texture;
} material;

/* The tip of the normal plus a random unit vector: directions follow the cosine law. */
static inline vec3 lambertian_scatter(vec3 normal, vec3 random_unit)
{
    vec3 direction = vec3_add(normal, random_unit);
    return vec3_select(near_zero(direction), normal, direction);
}

#endif
