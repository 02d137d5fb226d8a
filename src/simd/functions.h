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
