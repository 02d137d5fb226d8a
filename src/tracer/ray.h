/* A ray: the points origin + t direction. Section 2.1 gives it a time. */
#ifndef TRACER_RAY_H
#define TRACER_RAY_H

#include "tracer/vec3.h"

/* Objects are numbered from 0. This number stands for none of them. */
enum { NO_OBJECT = INT32_MIN };

typedef struct {
    point3 origin;
    vec3 direction;  /* of length 1, so that t is a distance */
    real time;       /* from 0 to 1 while the shutter is open */
    integer leaving; /* the object that it starts on, or NO_OBJECT: see spawn_ray.h */
    mask heads_in;   /* into that object, and not away from it */
} ray;

static inline point3 ray_at(const ray *r, real t)
{
    return vec3_along(r->origin, r->direction, t);
}

#endif
