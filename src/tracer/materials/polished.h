/* Not in the books: a matte surface under a clear coat. extras/polished_kernel.c has the work. */
#ifndef TRACER_MATERIALS_POLISHED_H
#define TRACER_MATERIALS_POLISHED_H

#include "tracer/material.h"

enum { COAT_ROUGHNESS, COAT_INDEX };

static const file_key polished_keys[] = {
    {"albedo", KEY_TEXTURE, offsetof(material_settings, texture), .required = true},
    {"roughness", KEY_FLOAT, offsetof(material_settings, numbers[COAT_ROUGHNESS]), .max = 1},
    {"refraction_index", KEY_FLOAT, offsetof(material_settings, numbers[COAT_INDEX]), .min = 1,
     .max = 1000},
    {0}};

/* A seam: see seams.h. */
#define extras_polished_scatter ISA_NAME(extras_polished_scatter)
scatter_record extras_polished_scatter(const ray *r_in, const hit_record *rec,
                                       const sampler *random);

static const material_class polished_class = {"polished", polished_keys,
                                              .scatter = extras_polished_scatter};

#endif
