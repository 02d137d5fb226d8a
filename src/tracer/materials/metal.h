/* A mirror, which fuzz can blur. */
#ifndef TRACER_MATERIALS_METAL_H
#define TRACER_MATERIALS_METAL_H

#include "tracer/material.h"

static inline scatter_record metal_scatter(const ray *r_in, const hit_record *rec,
                                           const sampler *random)
{
    vec3 reflected = reflect(r_in->direction, rec->normal);
    vec3 fuzz = vec3_scale(random_unit_vector(random, DRAW_SCATTER), rec->mat.fuzz);
    vec3 direction = vec3_add(reflected, fuzz);

    /* Fuzz can tip a ray below the surface, which then absorbs it. */
    mask is_absorbed = dot(unit_direction(direction, rec), rec->normal) <= 0;
    return (scatter_record){vec3_select(is_absorbed, black(), rec->mat.texture_color), direction};
}

static const material_class metal_class = {"metal", .scatter = metal_scatter};

#endif
