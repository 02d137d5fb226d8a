/* A matte surface. */
#ifndef TRACER_MATERIALS_LAMBERTIAN_H
#define TRACER_MATERIALS_LAMBERTIAN_H

#include "tracer/material.h"

/* The tip of the normal plus a random unit vector: such directions follow the cosine law. */
static inline scatter_record lambertian_scatter(const ray *r_in, const hit_record *rec,
                                                const sampler *random)
{
    (void)r_in;
    vec3 direction = vec3_add(rec->normal, random_unit_vector(random, DRAW_SCATTER));
    return (scatter_record){rec->mat.texture_color, direction};
}

static const material_class lambertian_class = {"lambertian", .scatter = lambertian_scatter,
                                                .pdf = &cosine_pdf};

#endif
