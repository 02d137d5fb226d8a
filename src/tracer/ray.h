#ifndef TRACER_RAY_H
#define TRACER_RAY_H

#include "tracer/vec3.h"

enum { NO_OBJECT = INT32_MIN };

typedef struct {
    point3 origin;
    vec3 direction; /* of length 1, so that t is a distance */
    real time;      /* from 0 to 1 while the shutter is open */
    /* The object whose surface the ray starts on: n if it heads out of object n, ~n if it heads
     * in, or NO_OBJECT. A float is too coarse to tell that from the distance alone. */
    integer leaving;
} ray;

static inline point3 ray_at(ray r, real t)
{
    return vec3_along(r.origin, r.direction, t);
}

/* Texture coordinates: where on a surface a ray has landed, each from 0 to 1. */
typedef struct {
    real u, v;
} surface_uv;

#endif
