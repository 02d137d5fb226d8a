/* Section 7.1: a light. It scatters nothing, so a path ends at it. */
#ifndef TRACER_MATERIALS_DIFFUSE_LIGHT_H
#define TRACER_MATERIALS_DIFFUSE_LIGHT_H

#include "tracer/material.h"

static inline color diffuse_light_emitted(const hit_record *rec)
{
    return rec->mat.texture_color;
}

static const material_class diffuse_light_class = {"diffuse_light", .fills_media = true,
                                                   .emitted = diffuse_light_emitted};

#endif
