/* Every kind of material, and the calls that reach each lane's own. material.h has the contract. */
#ifndef TRACER_SCATTER_H
#define TRACER_SCATTER_H

#include "tracer/material.h"

BEGIN_COMPLETE_STRUCTS
#include "tracer/first_book/materials.h"
#include "tracer/materials/dielectric.h"
#include "tracer/materials/diffuse_light.h"
#include "tracer/materials/isotropic.h"
#include "tracer/materials/lambertian.h"
#include "tracer/materials/metal.h"
#include "tracer/third_book/one_sided_light.h"
END_COMPLETE_STRUCTS

static inline const material_class *material_class_of(int kind)
{
    switch ((material_kind)kind) {
    case MATERIAL_LAMBERTIAN:
        return &lambertian_class;
    case MATERIAL_METAL:
        return &metal_class;
    case MATERIAL_DIELECTRIC:
        return &dielectric_class;
    case MATERIAL_DIFFUSE_LIGHT:
        return &diffuse_light_class;
    case MATERIAL_ISOTROPIC:
        return &isotropic_class;
    case MATERIAL_NORMALS:
        return &normals_class;
    case MATERIAL_HEMISPHERE:
        return &hemisphere_class;
    case MATERIAL_ALWAYS_REFRACTING:
        return &always_refracting_class;
    case MATERIAL_TOTALLY_REFLECTING:
        return &totally_reflecting_class;
    case MATERIAL_ONE_SIDED_LIGHT:
        return &one_sided_light_class;
    case MATERIAL_KIND_COUNT:
        break;
    }
    UNREACHABLE();
}

/* The book's rec.mat->emitted(). Each kind that is present answers for its own lanes. */
static inline color emitted(const hit_record *rec)
{
    color light = black();
    FOR_EACH_KIND(kind, MATERIAL_KIND_COUNT, {
        const material_class *mat = material_class_of(kind);
        mask is_kind = rec->mat.kind == kind;
        if (mat->emitted && any_is(rec->mat.kind, kind))
            light = vec3_select(is_kind, mat->emitted(rec), light);
    });
    return light;
}

/* The book's rec.mat->scatter(). The direction comes back with length 1. */
static inline scatter_record scatter(const ray *r_in, const hit_record *rec, const sampler *random)
{
    scatter_record result = {black(), xyz(0, 0, 0)};
    FOR_EACH_KIND(kind, MATERIAL_KIND_COUNT, {
        const material_class *mat = material_class_of(kind);
        mask is_kind = rec->mat.kind == kind;
        if (mat->scatter && any_is(rec->mat.kind, kind)) {
            scatter_record own = mat->scatter(r_in, rec, random);
            result.attenuation = vec3_select(is_kind, own.attenuation, result.attenuation);
            result.direction = vec3_select(is_kind, own.direction, result.direction);
        }
    });
    result.direction = unit_direction(result.direction, rec);
    return result;
}

#endif
