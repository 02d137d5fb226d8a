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

#endif
