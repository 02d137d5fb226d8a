/* Elementary functions over float lanes, from + - * / alone: libm's last bit varies by platform. */
#ifndef SIMD_FUNCTIONS_H
#define SIMD_FUNCTIONS_H

#include "simd/lanes.h"

#define PI 3.14159265358979f

/* Taylor's series, good to 2e-7 for |x| <= pi / 2. */
static inline real sin_near_zero(real x)
{
    real xx = x * x;
    real tail = 1.0f / 362880 - xx * (1.0f / 39916800.0f);
    return x + x * xx * (-1.0f / 6 + xx * (1.0f / 120 + xx * (-1.0f / 5040 + xx * tail)));
}

static inline real real_sin(real x)
{
    real half_turns = real_floor(x * (1 / PI) + 0.5f);
    /* Pi in two parts (Cody and Waite), the first short enough to multiply exactly. */
    real rest = (x - half_turns * 3.140625f) - half_turns * 9.67653589793e-4f;
    real sine = sin_near_zero(real_clamp(rest, -1.6f, 1.6f));
    return real_select((to_integer(half_turns) & 1) == 0, sine, -sine);
}

/* Measures x from the nearest zero of the cosine: real_sin(x + pi / 2) would round the sum.
 * Good to 3e-7 for |x| <= 4000, and never outside -1 to 1. */
static inline real real_cos(real x)
{
    real half_turns = real_floor(x * (1 / PI)), zero_at = half_turns + 0.5f;
    real rest = (x - zero_at * 3.140625f) - zero_at * 9.67653589793e-4f;
    /* At a peak the series falls just short of 1, and cos 0 should be exact. */
    mask at_peak = real_abs(rest) > PI / 2 - 0x1p-12f;
    real sine = real_select(at_peak, real_copysign(real_of(1), rest), sin_near_zero(rest));
    real cosine = real_select((to_integer(half_turns) & 1) == 0, -sine, sine);
    return real_select(real_abs(x) < INFINITY, cosine, real_of(NAN));
}

typedef struct {
    real x, y;
} circle_point;

/* Goes once round the unit circle as `turn` goes from 0 to 1. */
static inline circle_point point_on_circle(real turn)
{
    real angle = (turn - 0.5f) * (2 * PI);
    real size = real_abs(angle);
    return (circle_point){sin_near_zero(PI / 2 - size),
                          real_copysign(sin_near_zero(real_min(size, PI - size)), angle)};
}

/* For normal x > 0. With x = m 2^e and m near 1, log m is a series in (m - 1) / (m + 1). */
static inline real real_log(real x)
{
    const uint32_t root_half = 0x3f3504f3U;
    bits shifted = real_as_bits(x) - root_half;
    real m = bits_as_real((shifted & 0x7fffffU) + root_half), s = (m - 1) / (m + 1), ss = s * s;
    real log_m = s * (2 + ss * (2.0f / 3 + ss * (2.0f / 5 + ss * (2.0f / 7))));
    return to_real((integer)shifted >> 23) * 0.69314718f + log_m;
}

/* 2^n for n from -126 to 127, written straight into a float's exponent. */
static inline real power_of_two(integer n)
{
    return bits_as_real((bits)(n + 127) << 23);
}

/* With x = n log 2 + rest, e^x is 2^n e^rest, and rest is small enough for Taylor's series.
 * Good to 2 parts in 10^7. */
static inline real real_exp(real x)
{
    real held = real_clamp(x, -105, 89); /* these already give 0 and infinity */
    real n = real_floor(held * 1.44269504f + 0.5f);
    real rest = (held - n * 0.693359375f) + n * 2.12194440e-4f; /* log 2 in two parts, like pi */
    real series = real_of(1);
    for (int term = 7; term > 0; term--)
        series = 1 + rest * (1 / (float)term) * series;
    /* In two steps, because 2^n may not fit in a float when the answer does. */
    integer whole = to_integer(n), half = whole >> 1;
    real result = series * power_of_two(half) * power_of_two(whole - half);
    return real_select(is_nan(x), real_of(NAN), result);
}

/* real_log for every x >= 0. Subnormal numbers are first scaled up to normal ones. */
static inline real log_of_any_size(real x)
{
    mask tiny = x < 0x1p-126f;
    real result = real_log(real_select(tiny, x * 0x1p24f, x)) -
                  real_select(tiny, real_of(24 * 0.69314718f), real_of(0));
    result = real_select(x == 0, real_of(-INFINITY), result);
    return real_select(x < INFINITY, result, x);
}

/* x^n for whole n from -31 to 31, by repeated squaring. With n < 0, answers below 3e-39 are 0. */
static inline real small_whole_power(real x, real n)
{
    integer count = to_integer(real_abs(n));
    real product = real_of(1);
    for (int bit = 1; bit < 32; bit *= 2) {
        product = real_select((count & bit) != 0, product * x, product);
        x *= x;
    }
    return real_select(n < 0, 1 / product, product);
}

/* e^(exponent log base), with C's rules for signs, zeros and infinities. The logarithm's rounding
 * is magnified: good to 2 parts in 10^6 for answers from 0.01 to 100, and 3 in 10^5 at worst. */
static inline real real_pow(real base, real exponent)
{
    real size = real_abs(base);
    mask whole = real_floor(exponent) == exponent;
    real result = real_exp(exponent * log_of_any_size(size));
    /* Multiplying makes 3^2 exactly 9, which matters to a formula that goes on to round it. */
    result =
        real_select(whole & (real_abs(exponent) < 32), small_whole_power(size, exponent), result);
    /* 1 to any power is 1, although infinity times log 1 is NaN. */
    result = real_select((base == 1) | ((size == 1) & whole), real_of(1), result);

    mask odd = whole & ((to_integer(exponent) & 1) != 0);
    result = real_select(odd, real_copysign(result, base), result);
    /* Processors differ in the bits of the NaNs that they make, so always give the same one. */
    mask undefined = ((base < 0) & (size < INFINITY) & ~whole) | is_nan(result);
    return real_select(undefined, real_of(NAN), result);
}

/* Folds the angle to within pi / 8 of zero, where Gregory's series is quick. */
static inline real real_atan2(real y, real x)
{
    real small = real_min(real_abs(x), real_abs(y));
    real large = real_max(real_max(real_abs(x), real_abs(y)), real_of(1e-30f));
    mask past_eighth = small > 0.41421356f * large;
    real t = real_select(past_eighth, small - large, small) /
             real_select(past_eighth, small + large, large);
    real series = real_of(0);
    for (int n = 13; n > 0; n -= 2)
        series = 1 / (float)n - t * t * series;
    real angle = t * series + real_select(past_eighth, real_of(PI / 4), real_of(0));
    angle = real_select(real_abs(y) > real_abs(x), PI / 2 - angle, angle);
    return real_copysign(real_select(x < 0, PI - angle, angle), y);
}

#endif
