/* Production's kinds of material, which are numbered after the lesson's. */
#ifndef PRODUCTION_MATERIALS_KINDS_H
#define PRODUCTION_MATERIALS_KINDS_H

#include "tracer/material_settings.h"

#define MATERIAL_POLISHED ((material_kind)MATERIAL_KIND_COUNT)
#define MATERIAL_GLASS ((material_kind)(MATERIAL_KIND_COUNT + 1))
#define ALL_MATERIAL_KINDS ((int)MATERIAL_KIND_COUNT + 2)

static inline mask is_glass_kind(integer kind)
{
    return (kind == MATERIAL_DIELECTRIC) | (kind == MATERIAL_ALWAYS_REFRACTING) |
           (kind == MATERIAL_TOTALLY_REFLECTING) | (kind == (int)MATERIAL_GLASS);
}

#endif
