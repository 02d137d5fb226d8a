/* Vectors of doubles, in which no product of a model's coordinates overflows or vanishes. */
#ifndef MODEL_WIDE_VECTOR_H
#define MODEL_WIDE_VECTOR_H

#include "tracer/vec3.h"

#include <math.h>

typedef struct {
    double x, y, z;
} wide_vector;

static inline wide_vector wide_between(float3 from, float3 to)
{
    return (wide_vector){(double)to.x - from.x, (double)to.y - from.y, (double)to.z - from.z};
}

static inline wide_vector wide_add(wide_vector a, wide_vector b)
{
    return (wide_vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline wide_vector wide_scaled(wide_vector v, double factor)
{
    return (wide_vector){v.x * factor, v.y * factor, v.z * factor};
}

static inline double wide_dot(wide_vector a, wide_vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline wide_vector wide_cross(wide_vector a, wide_vector b)
{
    return (wide_vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* It points out of the triangle's front, and its length is twice the area. */
static inline wide_vector area_normal(float3 a, float3 b, float3 c)
{
    return wide_cross(wide_between(a, b), wide_between(a, c));
}

/* Of length 1, or zero if `v` has no direction. */
static inline float3 wide_direction(wide_vector v)
{
    double size = sqrt(wide_dot(v, v));
    if (!(size > 0 && size < INFINITY))
        return (float3){0, 0, 0};
    v = wide_scaled(v, 1 / size);
    return (float3){(float)v.x, (float)v.y, (float)v.z};
}

static inline bool is_zero(float3 v)
{
    return v.x == 0 && v.y == 0 && v.z == 0;
}

#endif
