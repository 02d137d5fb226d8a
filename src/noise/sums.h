/* A whole field over a block of points: octaves, their sum, and the warp. */
#ifndef NOISE_SUMS_H
#define NOISE_SUMS_H

#include "noise/octave.h"

/* What an octave adds, and how fast that changes with n. */
static inline real shaped(noise_sum sum, real n, real *rate)
{
    real sign = real_copysign(real_of(1), n), ridge = 1 - real_abs(n);
    *rate = sum == NOISE_BILLOW ? sign : sum == NOISE_RIDGED ? -2 * ridge * sign : real_of(1);
    return sum == NOISE_BILLOW ? real_abs(n) : sum == NOISE_RIDGED ? ridge * ridge : n;
}

static inline void accumulate(scalar *total, bool is_first, real term)
{
    real_store(total, is_first ? term : real_load(total) + term);
}

SPECIALISED void add_octaves_of(const noise_field *field, noise_sum sum, const block_points *in,
                                int count, block_results out)
{
    const noise_settings *s = &field->settings;
    octave_function *one_octave = octave_function_for(s);
    if (s->octaves == 1 && sum == NOISE_FBM) {
        one_octave(field, field->octaves, in, out);
        return;
    }
    _Alignas(real) scalar values[BLOCK], slopes[AXES][BLOCK];
    const int sloped_axes = out.slopes ? s->dimensions : 0;
    for (int i = 0; i < s->octaves; i++) {
        scalar amplitude = (scalar)field->octaves[i].amplitude;
        one_octave(field, &field->octaves[i], in,
                   (block_results){values, out.slopes ? slopes : NULL});
        for (int at = 0; at < count; at += LANES) {
            real rate, term = shaped(sum, real_load(values + at), &rate);
            accumulate(out.values + at, i == 0, amplitude * term);
            for (int axis = 0; axis < sloped_axes; axis++)
                accumulate(out.slopes[axis] + at, i == 0,
                           amplitude * rate * real_load(slopes[axis] + at));
        }
    }
    for (int at = 0; at < count && sum == NOISE_TURBULENCE; at += LANES) {
        real sign;
        real_store(out.values + at, shaped(NOISE_BILLOW, real_load(out.values + at), &sign));
        for (int axis = 0; axis < sloped_axes; axis++)
            real_store(out.slopes[axis] + at, sign * real_load(out.slopes[axis] + at));
    }
}

/* A texture asks for one value in each lane, which needs no loops over the block. */
static void add_octaves(const noise_field *field, noise_sum sum, const block_points *in,
                        block_results out)
{
    if (in->count == LANES && !out.slopes)
        add_octaves_of(field, sum, in, LANES, (block_results){out.values, NULL});
    else
        add_octaves_of(field, sum, in, in->count, out);
}

/* Each axis is pushed by the fBm of a different place, so that the pushes are unrelated. */
static void push_along(const noise_field *field, int pushed, const block_points *in,
                       block_results out)
{
    _Alignas(real) scalar elsewhere[AXES][BLOCK];
    block_points shifted = {.count = in->count};
    for (int axis = 0; axis < field->settings.dimensions; axis++) {
        scalar shift = (scalar)((5.37 * (pushed + 1) + 1.71 * axis) / field->settings.frequency);
        for (int at = 0; at < in->count; at += LANES)
            real_store(elsewhere[axis] + at, real_load(in->axes[axis] + at) + shift);
        shifted.axes[axis] = elsewhere[axis];
    }
    add_octaves(field, NOISE_FBM, &shifted, out);
}

static void add_warped_octaves(const noise_field *field, const block_points *in, block_results out)
{
    const int dimensions = field->settings.dimensions;
    const scalar warp = (scalar)field->settings.warp;
    _Alignas(real) scalar moved[AXES][BLOCK], push_slopes[AXES][AXES][BLOCK], slopes[AXES][BLOCK];
    block_points warped = {.count = in->count};
    for (int axis = 0; axis < dimensions; axis++) {
        push_along(field, axis, in,
                   (block_results){moved[axis], out.slopes ? push_slopes[axis] : NULL});
        for (int at = 0; at < in->count; at += LANES) {
            real place = real_load(in->axes[axis] + at) + warp * real_load(moved[axis] + at);
            real_store(moved[axis] + at,
                       real_clamp(place, (scalar)-field->reach, (scalar)field->reach));
        }
        warped.axes[axis] = moved[axis];
    }
    add_octaves(field, field->settings.sum, &warped,
                (block_results){out.values, out.slopes ? slopes : NULL});

    /* The chain rule. */
    for (int axis = 0; axis < dimensions && out.slopes; axis++) {
        for (int at = 0; at < in->count; at += LANES) {
            real slope = real_load(slopes[axis] + at);
            for (int k = 0; k < dimensions; k++)
                slope += warp * real_load(slopes[k] + at) * real_load(push_slopes[k][axis] + at);
            real_store(out.slopes[axis] + at, slope);
        }
    }
}

static inline void evaluate_within_reach(const noise_field *field, const block_points *in,
                                         block_results out)
{
    if (field->settings.warp != 0)
        add_warped_octaves(field, in, out);
    else
        add_octaves(field, field->settings.sum, in, out);
}

/* For points that are huge or not finite. */
static void evaluate_carefully(const noise_field *field, const block_points *in, block_results out)
{
    const int dimensions = field->settings.dimensions;
    _Alignas(real) scalar held[AXES][BLOCK], zero_or_nan[BLOCK];
    block_points safe = {.count = in->count};
    for (int axis = 0; axis < dimensions; axis++) {
        for (int at = 0; at < in->count; at += LANES) {
            real x = real_load(in->axes[axis] + at);
            real_store(held[axis] + at, real_clamp(x, (scalar)-field->reach, (scalar)field->reach));
            accumulate(zero_or_nan + at, axis == 0, 0 * real_abs(x));
        }
        safe.axes[axis] = held[axis];
    }
    evaluate_within_reach(field, &safe, out);
    for (int row = 0; row <= (out.slopes ? dimensions : 0); row++) {
        scalar *results = row ? out.slopes[row - 1] : out.values;
        for (int at = 0; at < in->count; at += LANES)
            real_store(results + at, real_load(results + at) - real_load(zero_or_nan + at));
    }
}

/* Checking afterwards finds the points already in the cache. */
static inline void evaluate_block(const noise_field *field, const block_points *in,
                                  block_results out)
{
    const block_points points = *in;
    evaluate_within_reach(field, in, out);
    if (field->is_always_safe)
        return;
    real size = real_of(0);
    for (int axis = 0; axis < AXES && points.axes[axis]; axis++) {
        real along = real_of(0);
        for (int at = 0; at < points.count; at += LANES)
            along += real_abs(real_load(points.axes[axis] + at));
        size += along;
    }
    if (!all(size < (scalar)field->reach))
        evaluate_carefully(field, in, out);
}

#endif
