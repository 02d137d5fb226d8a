/* The book's `pixel_color +=`, in whole numbers. Unlike floats they give one total in any order, so
 * it does not matter which thread finishes first. */
#ifndef TRACER_PIXEL_SUM_H
#define TRACER_PIXEL_SUM_H

#include "tracer/vec3.h"

/* 2^20 samples of the brightest value fit in 63 bits. The film keeps any light above it apart. */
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

static inline void add_to_pixel(pixel_sum *sum, float3 light)
{
    sum->red += to_sum_units(light.x);
    sum->green += to_sum_units(light.y);
    sum->blue += to_sum_units(light.z);
}

#endif
