/* The contract of tracer/material.h, for the lesson's materials and production's together. */
#ifndef PRODUCTION_MATERIALS_MATERIALS_H
#define PRODUCTION_MATERIALS_MATERIALS_H

#include "production/materials/kinds.h"
#include "tracer/third_book/pdf.h"

/* glass_kernel.c and polished_kernel.c end with these. */
#define glass_class ISA_NAME(glass_class)
#define polished_class ISA_NAME(polished_class)
extern const material_class glass_class, polished_class;

static inline const material_class *any_material_class(int kind)
{
    return kind == (int)MATERIAL_GLASS      ? &glass_class
           : kind == (int)MATERIAL_POLISHED ? &polished_class
                                            : material_class_of(kind);
}

/* In each of these the lesson answers for its own kinds, and the loop for the rest. */
static inline scatter_record sample_direction(const ray *r_in, const hit_record *rec,
                                              const sampler *random)
{
    scatter_record result = scatter(r_in, rec, random);
    for (int kind = MATERIAL_KIND_COUNT; kind < ALL_MATERIAL_KINDS; kind++) {
        mask is_kind = rec->mat.kind == kind;
        if (any(is_kind)) {
            scatter_record own = any_material_class(kind)->scatter(r_in, rec, random);
            result.attenuation = vec3_select(is_kind, own.attenuation, result.attenuation);
            result.direction =
                vec3_select(is_kind, unit_direction(own.direction, rec), result.direction);
        }
    }
    return result;
}

static inline material_value value_toward(const ray *r_in, const hit_record *rec, vec3 direction,
                                          const sampler *random)
{
    material_value result = {rec->mat.texture_color, scattering_pdf(rec, direction)};
    for (int kind = MATERIAL_KIND_COUNT; kind < ALL_MATERIAL_KINDS; kind++) {
        mask is_kind = rec->mat.kind == kind;
        if (any(is_kind)) {
            material_value own = any_material_class(kind)->value(r_in, rec, direction, random);
            result.attenuation = vec3_select(is_kind, own.attenuation, result.attenuation);
            result.pdf = real_select(is_kind, own.pdf, result.pdf);
        }
    }
    return result;
}

/* Of the direction that sample_direction gave with the same random numbers. */
static inline real pdf_of_sample(const ray *r_in, const hit_record *rec, vec3 scattered,
                                 const sampler *random)
{
    real pdf = scattering_pdf(rec, scattered);
    for (int kind = MATERIAL_KIND_COUNT; kind < ALL_MATERIAL_KINDS; kind++) {
        mask is_kind = rec->mat.kind == kind;
        if (any(is_kind))
            pdf = real_select(is_kind,
                              any_material_class(kind)->scattered_pdf(r_in, rec, scattered, random),
                              pdf);
    }
    return pdf;
}

#endif
