/* Chapter 9: smoke of even density inside a convex boundary. */
#ifndef TRACER_CONSTANT_MEDIUM_H
#define TRACER_CONSTANT_MEDIUM_H

#include "simd/functions.h"
#include "tracer/interval.h"

/* Beer's law: the chance of flying further than d is exp(-density d). `random` is in [0,1). */
static inline real free_flight(float density, real random)
{
    return real_log(1 - random) * (-1 / density);
}

/* Where the ray scatters, or infinity. For a ray that starts inside, so does `inside`. */
static inline real constant_medium_hit(interval inside, float density, real random)
{
    real t = inside.min + free_flight(density, random);
    return real_select(t < inside.max, t, real_of(INFINITY));
}

#endif
