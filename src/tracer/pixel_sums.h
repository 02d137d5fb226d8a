/* Light is added up in whole numbers. Unlike floats, they give one total in any order. */
#ifndef TRACER_PIXEL_SUMS_H
#define TRACER_PIXEL_SUMS_H

#include "tracer/vec3.h"

/* 2^20 samples of the brightest value fit in 63 bits. */
#define SUM_UNITS_PER_ONE 0x1p20f
#define BRIGHTEST_SAMPLE 0x1p22f

typedef struct {
    int64_t red, green, blue;
} pixel_sum;

/* NaN counts as no light. */
static inline int64_t to_sum_units(float light)
{
    float limited = fabsf(light) < BRIGHTEST_SAMPLE ? light : copysignf(BRIGHTEST_SAMPLE, light);
    return isnan(light) ? 0 : (int64_t)(limited * SUM_UNITS_PER_ONE);
}

static inline int32_t sum_units_where(mask chosen, real light)
{
    return sum_of_lanes(
        integer_select(chosen, to_integer(light * SUM_UNITS_PER_ONE), integer_of(0)));
}

static inline void add_light(pixel_sum *sums, integer pixel, color light, mask chosen)
{
    if (!any(chosen))
        return;
    real size = real_abs(light.x) + real_abs(light.y) + real_abs(light.z);
    mask lit = chosen & (size != 0), ordinary = size < 100; /* 16 of those fit in 31 bits */

    /* Lanes mostly share a pixel, so they are added up first. */
    for (unsigned left = mask_bits(lit & ordinary); left;) {
        int32_t shared = integer_lane(pixel, first_lane(left));
        mask sharing = lit & ordinary & (pixel == shared);
        sums[shared].red += sum_units_where(sharing, light.x);
        sums[shared].green += sum_units_where(sharing, light.y);
        sums[shared].blue += sum_units_where(sharing, light.z);
        left &= ~mask_bits(sharing);
    }
    for (unsigned left = mask_bits(lit & ~ordinary); left; left &= left - 1) {
        float3 sample = vec3_lane(light, first_lane(left));
        pixel_sum *sum = &sums[integer_lane(pixel, first_lane(left))];
        sum->red += to_sum_units(sample.x);
        sum->green += to_sum_units(sample.y);
        sum->blue += to_sum_units(sample.z);
    }
}

#endif
