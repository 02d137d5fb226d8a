/* A colour for each number from 0 to 1. */
#ifndef FORMULA_COLOR_RAMP_H
#define FORMULA_COLOR_RAMP_H

#include "tracer/vec3.h"

enum { MAX_RAMP_STOPS = 8 };

typedef struct {
    int count;
    struct {
        float at; /* rising */
        float3 color;
    } stops[MAX_RAMP_STOPS];
} color_ramp;

enum { RAMP_GREY, RAMP_FIRE, RAMP_TERRAIN, RAMP_CLOUDS, RAMP_COUNT };

extern const char *const ramp_names[RAMP_COUNT];
extern const color_ramp ramps[RAMP_COUNT];

static inline color ramp_color(const color_ramp *ramp, real x)
{
    color value = vec3_of(ramp->stops[0].color);
    for (int i = 1; i < ramp->count; i++) {
        float from = ramp->stops[i - 1].at, to = ramp->stops[i].at;
        value = vec3_lerp(value, vec3_of(ramp->stops[i].color),
                          real_clamp((x - from) * (1 / (to - from)), 0, 1));
    }
    return value;
}

#endif
