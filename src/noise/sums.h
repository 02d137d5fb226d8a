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

/* It fills `points` in place, as a copy would have to wait for these small stores. */
static inline void point_to(block_points *points, scalar rows[AXES][BLOCK], int count)
{
    points->count = count;
    for (int axis = 0; axis < AXES; axis++)
        points->axes[axis] = rows[axis];
}

/* One point in each lane gives the processor too little to overlap. So its octaves are laid side by
 * side, and found as one block. The slopes are then in each octave's own cells. */
static inline void find_side_by_side(const noise_field *field, const block_points *in,
                                     block_results out)
{
    static const noise_octave unscaled = {.frequency = 1};
    const noise_settings *s = &field->settings;
    _Alignas(real) scalar scaled[AXES][BLOCK];
    block_points each;
    point_to(&each, scaled, s->octaves * LANES);
    for (int i = 0, at = 0; i < s->octaves; i++, at += LANES)
        for (int axis = 0; axis < AXES && axis < s->dimensions; axis++)
            real_store(scaled[axis] + at,
                       real_load(in->axes[axis]) * (scalar)field->octaves[i].frequency);
    octave_function_for(s)(field, &unscaled, &each, out);
}

SPECIALISED void add_octaves_of(const noise_field *field, noise_sum sum, const block_points *in,
                                bool side_by_side, block_results out)
{
    const noise_settings *s = &field->settings;
    _Alignas(real) scalar values[BLOCK], slopes[AXES][BLOCK];
    const block_results found = {values, out.slopes ? slopes : NULL};
    const int count = side_by_side ? LANES : in->count,
              sloped_axes = out.slopes ? s->dimensions : 0;
    if (side_by_side)
        find_side_by_side(field, in, found);
    for (int i = 0; i < s->octaves; i++) {
        scalar amplitude = (scalar)field->octaves[i].amplitude;
        scalar steepening = side_by_side ? (scalar)field->octaves[i].frequency : 1;
        if (!side_by_side)
            octave_function_for(s)(field, &field->octaves[i], in, found);
        for (int at = 0, from = side_by_side ? i * LANES : 0; at < count;
             at += LANES, from += LANES) {
            real rate, term = shaped(sum, real_load(values + from), &rate);
            accumulate(out.values + at, i == 0, amplitude * term);
            for (int axis = 0; axis < sloped_axes; axis++)
                accumulate(out.slopes[axis] + at, i == 0,
                           amplitude * rate * (real_load(slopes[axis] + from) * steepening));
        }
    }
    for (int at = 0; at < count && sum == NOISE_TURBULENCE; at += LANES) {
        real sign;
        real_store(out.values + at, shaped(NOISE_BILLOW, real_load(out.values + at), &sign));
        for (int axis = 0; axis < sloped_axes; axis++)
            real_store(out.slopes[axis] + at, sign * real_load(out.slopes[axis] + at));
    }
}

COMPILED_ONCE void add_octaves(const noise_field *field, noise_sum sum, const block_points *in,
                               block_results out)
{
    const noise_settings *s = &field->settings;
    if (s->octaves == 1 && sum == NOISE_FBM)
        octave_function_for(s)(field, field->octaves, in, out);
    else if (in->count == LANES && s->octaves * LANES <= BLOCK && !field->octaves->tiles)
        add_octaves_of(field, sum, in, true, out);
    else
        add_octaves_of(field, sum, in, false, out);
}

/* Each axis is pushed by the fBm of a different place, so that the pushes are unrelated. This finds
 * those of `together` axes, end to end. */
SPECIALISED void push_along(const noise_field *field, int dimensions, int count, int first,
                            int together, const block_points *in, block_results out)
{
    _Alignas(real) scalar elsewhere[AXES][BLOCK];
    block_points shifted;
    point_to(&shifted, elsewhere, together * count);
    for (int axis = 0; axis < dimensions; axis++) {
        for (int pushed = first, to = 0; pushed < first + together; pushed++) {
            scalar shift = (scalar)field->push_shifts[pushed][axis];
            for (int at = 0; at < count; at += LANES, to += LANES)
                real_store(elsewhere[axis] + to, real_load(in->axes[axis] + at) + shift);
        }
    }
    add_octaves(field, NOISE_FBM, &shifted, out);
}

SPECIALISED void add_warped_octaves(const noise_field *field, int dimensions, int count,
                                    const block_points *in, block_results out)
{
    const scalar warp = (scalar)field->settings.warp;
    _Alignas(real) scalar pushes[BLOCK], push_slopes[AXES][AXES][BLOCK];
    _Alignas(real) scalar moved[AXES][BLOCK], slopes[AXES][BLOCK];
    block_points warped;
    point_to(&warped, moved, count);
    /* The pushes of a few points share one block. */
    const bool is_shared = dimensions * count <= BLOCK;
    const int stride = is_shared ? count : 0;
    for (int axis = 0; axis < dimensions; axis++) {
        if (!is_shared || axis == 0)
            push_along(field, dimensions, count, axis, is_shared ? dimensions : 1, in,
                       (block_results){pushes, out.slopes ? push_slopes[axis] : NULL});
        for (int at = 0, from = axis * stride; at < count; at += LANES, from += LANES) {
            real place = real_load(in->axes[axis] + at) + warp * real_load(pushes + from);
            real_store(moved[axis] + at,
                       real_clamp(place, (scalar)-field->reach, (scalar)field->reach));
        }
    }
    add_octaves(field, field->settings.sum, &warped,
                (block_results){out.values, out.slopes ? slopes : NULL});

    /* The chain rule. */
    for (int axis = 0; axis < dimensions && out.slopes; axis++) {
        for (int at = 0; at < count; at += LANES) {
            real slope = real_load(slopes[axis] + at);
            for (int k = 0; k < dimensions; k++)
                slope += warp * real_load(slopes[k] + at) *
                         real_load(&push_slopes[is_shared ? 0 : k][axis][k * stride + at]);
            real_store(out.slopes[axis] + at, slope);
        }
    }
}

/* A texture's one packet of points in space gets a copy with the loops unrolled. */
COMPILED_ONCE void add_warped(const noise_field *field, const block_points *in, block_results out)
{
    if (LANES > 1 && field->settings.dimensions == 3 && in->count == LANES)
        add_warped_octaves(field, 3, LANES, in, out);
    else
        add_warped_octaves(field, field->settings.dimensions, in->count, in, out);
}

static inline void evaluate_within_reach(const noise_field *field, const block_points *in,
                                         block_results out)
{
    if (field->settings.warp != 0)
        add_warped(field, in, out);
    else
        add_octaves(field, field->settings.sum, in, out);
}

/* For points that are huge or not finite. */
COMPILED_ONCE void evaluate_carefully(const noise_field *field, int dimensions,
                                      const block_points *in, block_results out)
{
    _Alignas(real) scalar held[AXES][BLOCK], zero_or_nan[BLOCK];
    block_points safe;
    point_to(&safe, held, in->count);
    for (int axis = 0; axis < dimensions; axis++) {
        for (int at = 0; at < in->count; at += LANES) {
            real x = real_load(in->axes[axis] + at);
            real_store(held[axis] + at, real_clamp(x, (scalar)-field->reach, (scalar)field->reach));
            accumulate(zero_or_nan + at, axis == 0, 0 * real_abs(x));
        }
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
    const int dimensions = field->settings.dimensions;
    evaluate_within_reach(field, in, out);
    if (field->is_always_safe)
        return;
    real size = real_of(0);
    for (int axis = 0; axis < dimensions; axis++) {
        real along = real_of(0);
        for (int at = 0; at < in->count; at += LANES)
            along += real_abs(real_load(in->axes[axis] + at));
        size += along;
    }
    if (!all(size < (scalar)field->reach))
        evaluate_carefully(field, dimensions, in, out);
}

#endif
