/* Chapter 5: the grey value at p for each step, from blocks to marble. */
#ifndef TRACER_NOISE_TEXTURE_H
#define TRACER_NOISE_TEXTURE_H

#include "base/complete.h"
#include "simd/functions.h"
#include "tracer/perlin.h"
#include "tracer/texture.h"

/* Section 5.4. Scaling the point packs more cells into the same space. */
static inline real frequency(const noise_texture *texture, point3 p)
{
    return perlin_hermite(texture->noise, vec3_scale(p, real_of(texture->scale)));
}

/* Section 5.5. Gradient noise can be negative and a colour cannot, so map it onto 0 to 1. */
static inline real gradient(const noise_texture *texture, point3 p)
{
    return 0.5f * (1 + perlin_noise(texture->noise, vec3_scale(p, real_of(texture->scale))));
}

/* Section 5.6. Turbulence shown directly. */
static inline real turbulence(const noise_texture *texture, point3 p)
{
    return perlin_turb(texture->noise, vec3_scale(p, real_of(texture->scale)), texture->octaves);
}

/* Section 5.7 as v4.0.0-alpha.1 listed it. The scale reaches the turbulence too. */
static inline real marble_listing(const noise_texture *texture, point3 p)
{
    vec3 s = vec3_scale(p, real_of(texture->scale));
    real shake = texture->turbulence * perlin_turb(texture->noise, s, texture->octaves);
    return 0.5f * (1 + real_sin(s.z + shake));
}

/* Section 5.7. Stripes along z, their phase shaken by turbulence. */
static inline real marble(const noise_texture *texture, point3 p)
{
    real shake = texture->turbulence * perlin_turb(texture->noise, p, texture->octaves);
    return 0.5f * (1 + real_sin(texture->scale * p.z + shake));
}

static inline real noise_texture_value(const noise_texture *texture, point3 p)
{
    switch (texture->step) {
    case STEP_TILED:
        return perlin_tiled(texture->noise, p);
    case STEP_HASHED:
        return perlin_blocks(texture->noise, p);
    case STEP_TRILINEAR:
        return perlin_trilinear(texture->noise, p);
    case STEP_HERMITE:
        return perlin_hermite(texture->noise, p);
    case STEP_FREQUENCY:
        return frequency(texture, p);
    case STEP_GRADIENT:
        return gradient(texture, p);
    case STEP_TURBULENCE:
        return turbulence(texture, p);
    case STEP_MARBLE_LISTING:
        return marble_listing(texture, p);
    case STEP_MARBLE:
        return marble(texture, p);
    case STEP_COUNT:
        break;
    }
    UNREACHABLE();
}

#endif
