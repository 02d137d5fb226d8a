/* A bicubic B-spline over the unit square, with 30 x 30 control heights. */
#ifndef FORMULA_HEIGHT_PATCH_H
#define FORMULA_HEIGHT_PATCH_H

#include "base/portable_math.h"
#include "raytracer/noise.h"
#include "simd/gather.h"
#include "tracer/vec3.h"

enum { PATCH_SIDE = 30, PATCH_SEGMENTS = PATCH_SIDE - 3 };

typedef struct height_patch {
    float heights[PATCH_SIDE * PATCH_SIDE];
} height_patch;

/* Control point i, sampled as the classic RenderMan example does. */
static inline void patch_control_point(int i, double point[2])
{
    double degrees = i * (180 / 3.14159265358979323846);
    point[0] = i + sin_degrees(degrees);
    point[1] = i + cos_degrees(degrees);
}

static inline double patch_control_height(const noise_field *noise, int i)
{
    double point[NOISE_MAX_DIMENSIONS] = {0};
    patch_control_point(i, point);
    return noise_at(noise, point);
}

/* The first of the four control points near x. Also their weights, or the weights' slopes. */
static inline integer spline_weights(real x, bool as_slopes, real weights[4])
{
    real scaled = x * (float)PATCH_SEGMENTS;
    real segment = real_clamp(real_floor(scaled), 0, PATCH_SEGMENTS - 1);
    real t = scaled - segment, s = 1 - t;
    const float half = (float)PATCH_SEGMENTS / 2;
    weights[0] = as_slopes ? -half * s * s : s * s * s / 6;
    weights[1] = as_slopes ? half * t * (3 * t - 4) : (4 + t * t * (3 * t - 6)) / 6;
    weights[2] = as_slopes ? -half * s * (3 * s - 4) : (4 + s * s * (3 * s - 6)) / 6;
    weights[3] = as_slopes ? half * t * t : t * t * t / 6;
    return to_integer(segment);
}

static inline real patch_sum(const height_patch *patch, real u, bool along_u, real v, bool along_v)
{
    real across[4], down[4], sum = real_of(0);
    integer first =
        spline_weights(u, along_u, across) + PATCH_SIDE * spline_weights(v, along_v, down);
    byte_offsets offsets;
    find_rows(&offsets, first, sizeof(float));
    for (size_t row = 0; row < 4; row++) {
        real h[4];
        gather_four(patch->heights + row * PATCH_SIDE, &offsets, h);
        sum +=
            down[row] * (across[0] * h[0] + across[1] * h[1] + across[2] * h[2] + across[3] * h[3]);
    }
    return sum;
}

static inline real patch_height(const height_patch *patch, real u, real v)
{
    return patch_sum(patch, u, false, v, false);
}

#endif
