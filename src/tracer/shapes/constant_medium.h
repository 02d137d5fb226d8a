/* Chapter 9: smoke of even density inside a closed shape. */
#ifndef TRACER_SHAPES_CONSTANT_MEDIUM_H
#define TRACER_SHAPES_CONSTANT_MEDIUM_H

#include "simd/functions.h"
#include "tracer/interval.h"

/* The book's hit_distance. By Beer's law the chance of flying further than d is exp(-density d).
 * `random` can be 0, which has no logarithm, but never 1. */
static inline real free_flight(float density, real random)
{
    real neg_inv_density = real_of(-1 / density);
    return neg_inv_density * real_log(1 - random);
}

/* Where the ray scatters, or infinity if it gets through. `inside` is the part of the ray that lies
 * within the boundary: the book's rec1.t to rec2.t. */
static inline real constant_medium_hit(interval inside, float density, real random)
{
    real t = inside.min + free_flight(density, random);
    return real_select(t < inside.max, t, real_of(INFINITY));
}

#endif
