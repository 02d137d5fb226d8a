/* Chapter 4: a texture gives a colour for each point of a surface. */
#ifndef TRACER_TEXTURE_H
#define TRACER_TEXTURE_H

#include "tracer/hittable.h"
#include "tracer/noise_texture.h"

typedef enum { TEXTURE_SOLID, TEXTURE_NOISE } texture_kind;

typedef struct {
    texture_kind kind;
    union {
        float3 solid_color;
        noise_texture noise;
    };
} texture;

static inline color texture_value(const texture *tex, const hit_record *rec)
{
    switch (tex->kind) {
    case TEXTURE_NOISE:
        return grey(noise_texture_value(&tex->noise, rec->p));
    default:
        return vec3_of(tex->solid_color);
    }
}

#endif
