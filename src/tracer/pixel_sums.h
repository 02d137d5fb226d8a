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
    int32_t pixels[LANES];
    scalar red[LANES], green[LANES], blue[LANES];
    integer_store(pixels, pixel);
    real_store(red, to_sum_units(light.x));
    real_store(green, to_sum_units(light.y));
    real_store(blue, to_sum_units(light.z));
    for (; lanes; lanes &= lanes - 1) {
        int lane = first_lane(lanes);
        sums[pixels[lane]].red += (int64_t)red[lane];
        sums[pixels[lane]].green += (int64_t)green[lane];
        sums[pixels[lane]].blue += (int64_t)blue[lane];
    }
}

#endif
