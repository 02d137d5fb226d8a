/* The lesson's add_to_pixel, for lanes. */
#ifndef ENGINE_ADD_LIGHT_H
#define ENGINE_ADD_LIGHT_H

#include "tracer/pixel_sum.h"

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
    for (unsigned left = mask_bits(lit & ~ordinary); left; left &= left - 1)
        add_to_pixel(&sums[integer_lane(pixel, first_lane(left))],
                     vec3_lane(light, first_lane(left)));
}

#endif
