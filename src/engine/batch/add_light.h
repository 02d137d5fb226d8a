/* film_add, for lanes. */
#ifndef ENGINE_BATCH_ADD_LIGHT_H
#define ENGINE_BATCH_ADD_LIGHT_H

#include "engine/film.h"
#include "simd/gather.h"

static inline integer sum_units_where(mask chosen, real light)
{
    return to_integer(light * SUM_UNITS_PER_ONE) & chosen;
}

static inline void add_light(film *target, integer pixel, color light, mask chosen)
{
    if (!any(chosen))
        return;
    pixel_sum *sums = target->sums;
    real size = real_abs(light.x) + real_abs(light.y) + real_abs(light.z);
    mask lit = chosen & (size != 0), ordinary = size < 100; /* 16 of those fit in 31 bits */
    integer red = sum_units_where(lit & ordinary, light.x);
    integer green = sum_units_where(lit & ordinary, light.y);
    integer blue = sum_units_where(lit & ordinary, light.z);

    int32_t shared = first_where(chosen, pixel);
    if (!any(lit & (pixel != shared))) { /* as for most early bounces, so add the lanes up first */
        sums[shared].red += sum_of_lanes(red);
        sums[shared].green += sum_of_lanes(green);
        sums[shared].blue += sum_of_lanes(blue);
    } else {
        integer rows[4] = {integer_select(chosen, pixel, integer_of(shared)), red, green, blue};
        KEEP_IN_MEMORY(rows);
        const int32_t(*row)[LANES] = (const int32_t(*)[LANES])rows;
        for (int lane = 0; lane < LANES; lane++) {
            pixel_sum *sum = &sums[row[0][lane]];
            sum->red += row[1][lane];
            sum->green += row[2][lane];
            sum->blue += row[3][lane];
        }
    }
    for (unsigned left = mask_bits(lit & ~ordinary); left; left &= left - 1)
        film_add_bright(target, integer_lane(pixel, first_lane(left)),
                        vec3_lane(light, first_lane(left)));
}

#endif
