/* The kinds that live on a lattice of cubes: white, value, classic and improved. */
#ifndef NOISE_LATTICE_H
#define NOISE_LATTICE_H

#include "noise/corners.h"

typedef struct {
    real value, slope[AXES];
} sloped;

/* Level at 0 and 1. The quintic's curvature is zero there too, which hides the cells' walls. */
SPECIALISED real fade(noise_kind kind, real t)
{
    return kind == NOISE_CLASSIC ? t * t * (3 - 2 * t) : t * t * t * (t * (t * 6 - 15) + 10);
}

SPECIALISED real fade_slope(noise_kind kind, real t)
{
    return kind == NOISE_CLASSIC ? 6 * t * (1 - t) : 30 * t * t * (1 - t) * (1 - t);
}

/* `octave` is NULL if no axis has a period. */
SPECIALISED void locate_cell(const noise_field *field, noise_kind kind, int dimensions,
                             const noise_octave *octave, const real *p, real *fraction, bits *hash)
{
    bits lines[AXES][2];
    memset(lines, 0, sizeof lines);
    for (int axis = 0; axis < dimensions; axis++) {
        real cell = real_floor(p[axis]);
        fraction[axis] = p[axis] - cell;
        lattice_lines(cell, octave ? octave->period[axis] : 0, lines[axis]);
    }
    if (kind == NOISE_IMPROVED)
        hash_by_permutation(field, dimensions, octave, &field->last_codes, lines, hash);
    else
        hash_by_arithmetic(field, dimensions, lines, hash);
}

/* What corner n would make of the point alone: a level, or a ramp through the corner. */
SPECIALISED sloped corner_value(const noise_field *field, noise_kind kind, int dimensions, int n,
                                bits hash, const real *fraction)
{
    sloped corner;
    for (int axis = 0; axis < AXES; axis++)
        corner.slope[axis] = real_of(0);
    if (kind == NOISE_WHITE || kind == NOISE_VALUE) {
        corner.value = random_value(hash);
        return corner;
    }
    if (kind == NOISE_CLASSIC)
        random_gradient(field, dimensions, hash, corner.slope);
    else
        fixed_gradient(field, dimensions, hash, corner.slope);
    corner.value = corner.slope[0] * (n & 1 ? fraction[0] - 1 : fraction[0]);
    for (int axis = 1; axis < dimensions; axis++)
        corner.value += corner.slope[axis] * (n >> axis & 1 ? fraction[axis] - 1 : fraction[axis]);
    return corner;
}

/* Halves the corners along each axis in turn. The slopes follow by the product rule. */
SPECIALISED sloped blend_corners(const noise_field *field, noise_kind kind, int dimensions,
                                 const real *fraction, const bits *hash)
{
    if (kind == NOISE_WHITE)
        return corner_value(field, kind, dimensions, 0, hash[0], fraction);
    real value[CORNERS], slope[CORNERS][AXES];
    value[0] = real_of(0);
    for (int n = 0; n < 1 << dimensions; n++) {
        sloped corner = corner_value(field, kind, dimensions, n, hash[n], fraction);
        value[n] = corner.value;
        for (int k = 0; k < dimensions; k++)
            slope[n][k] = corner.slope[k];
    }
    for (int axis = 0; axis < dimensions; axis++) {
        real weight = fade(kind, fraction[axis]);
        for (size_t n = 0; n < (size_t)1 << (dimensions - 1 - axis); n++) {
            for (int k = 0; k < dimensions; k++)
                slope[n][k] = real_lerp(slope[2 * n][k], slope[2 * n + 1][k], weight);
            slope[n][axis] += fade_slope(kind, fraction[axis]) * (value[2 * n + 1] - value[2 * n]);
            value[n] = real_lerp(value[2 * n], value[2 * n + 1], weight);
        }
    }
    sloped result;
    result.value = value[0];
    for (int k = 0; k < dimensions; k++)
        result.slope[k] = slope[0][k];
    return result;
}

#endif
