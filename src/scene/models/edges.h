/* A model's edges and normals in doubles, in which no product overflows or vanishes. */
#ifndef SCENE_MODELS_EDGES_H
#define SCENE_MODELS_EDGES_H

#include "base/wide_vector.h"
#include "tracer/vec3.h"

static inline wide_vector wide_between(float3 from, float3 to)
{
    return (wide_vector){(double)to.x - from.x, (double)to.y - from.y, (double)to.z - from.z};
}

/* It points out of the triangle's front, and its length is twice the area. */
static inline wide_vector area_normal(float3 a, float3 b, float3 c)
{
    return wide_cross(wide_between(a, b), wide_between(a, c));
}

/* Of length 1, or zero if `v` has no direction. */
static inline float3 wide_direction(wide_vector v)
{
    double size = wide_length(v);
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
