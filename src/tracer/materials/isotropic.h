/* Section 9.1: what smoke is made of. It scatters alike in every direction. */
#ifndef TRACER_MATERIALS_ISOTROPIC_H
#define TRACER_MATERIALS_ISOTROPIC_H

#include "tracer/material.h"

static inline scatter_record isotropic_scatter(const ray *r_in, const hit_record *rec,
                                               const sampler *random)
{
    (void)r_in;
    return (scatter_record){rec->mat.texture_color, random_unit_vector(random, DRAW_SCATTER)};
}

static const material_class isotropic_class = {"isotropic", .fills_media = true,
                                               .scatter = isotropic_scatter, .pdf = &sphere_pdf};

#endif
