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
static inline real to_sum_units(real light)
{
    real limited = real_clamp(light, -BRIGHTEST_SAMPLE, BRIGHTEST_SAMPLE);
    return real_select(real_abs(light) >= 0, limited * SUM_UNITS_PER_ONE, real_of(0));
}

static inline void add_light(pixel_sum *sums, integer pixel, color light, mask chosen)
{
    unsigned lanes = mask_bits(chosen & is_not_black(light));
    if (!lanes)
        return;
    color units = {to_sum_units(light.x), to_sum_units(light.y), to_sum_units(light.z)};
    for (; lanes; lanes &= lanes - 1) {
        int lane = first_lane(lanes);
        pixel_sum *sum = &sums[integer_lane(pixel, lane)];
        sum->red += (int64_t)real_lane(units.x, lane);
        sum->green += (int64_t)real_lane(units.y, lane);
        sum->blue += (int64_t)real_lane(units.z, lane);
    }
}

#endif
