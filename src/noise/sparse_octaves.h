/* A sum of octaves for just some of the lanes. This file is tuning: the lanes that are idle find
 * other octaves for the rest, and the sum is the one in sums.h to the last bit. */
#ifndef NOISE_SPARSE_OCTAVES_H
#define NOISE_SPARSE_OCTAVES_H

#include "noise/sums.h"
#include "simd/packing.h"

#if LANES == 16

SPECIALISED real add_sparse_octaves(const noise_field *field, int dimensions, const real *point,
                                    mask wanted)
{
    static const noise_octave unscaled = {.frequency = 1};
    const noise_settings *s = &field->settings;
    const unsigned chosen = mask_bits(wanted);
    const int count = __builtin_popcount(chosen);
    const int shift = 1 + (count > 2) + (count > 4) + (count > 8), width = 1 << shift;

    /* The wanted points, again and again: each octave takes `width` lanes. */
    const integer from = permute(compress(lane_numbers(), chosen), lane_numbers() & (width - 1));
    _Alignas(real) scalar scaled[AXES][BLOCK], values[BLOCK];
    block_points each;
    point_to(&each, scaled, (s->octaves * width + LANES - 1) & -LANES);
    for (int at = 0; at < each.count; at += LANES) {
        real frequency =
            (real)permute(integer_load(field->frequencies), (lane_numbers() + at) >> shift);
        for (int axis = 0; axis < dimensions; axis++)
            real_store(scaled[axis] + at, (real)permute((integer)point[axis], from) * frequency);
    }
    octave_function_for(s)(field, &unscaled, &each, (block_results){values, NULL});

    const integer ranks =
        (integer)_mm512_maskz_expand_epi32((__mmask16)chosen, (__m512i)lane_numbers());
    real total = real_of(-0.0f), rate; /* adding to -0 changes no bit */
    for (int i = 0, at = 0; i < s->octaves; i++, at += width) {
        real n = (real)permute(integer_load(values + (at & -LANES)), ranks + at);
        total += (scalar)field->octaves[i].amplitude * shaped(s->sum, n, &rate);
    }
    return s->sum == NOISE_TURBULENCE ? real_abs(total) : total;
}

SPECIALISED bool can_be_sparse(const noise_field *field, int dimensions, const real *point)
{
    const noise_settings *s = &field->settings;
    if (s->dimensions != dimensions || s->octaves == 1 || s->octaves > LANES || s->warp != 0 ||
        field->octaves->tiles)
        return false;
    real size = real_of(0);
    for (int axis = 0; axis < dimensions; axis++)
        size += real_abs(point[axis]);
    return field->is_always_safe || all(size < (scalar)field->reach);
}

#endif

#endif
