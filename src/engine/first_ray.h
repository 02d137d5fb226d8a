#ifndef ENGINE_FIRST_RAY_H
#define ENGINE_FIRST_RAY_H

#include "engine/stage.h"
#include "production/lattice_sampler.h"
#include "tracer/ray_color.h"

/* Path number `sample` of the pixel in column x and row y. */
static inline path numbered_path(const stage *st, uint32_t seed, integer x, integer y,
                                 integer sample)
{
    path_key key = path_key_for(seed, (bits)(y << 16 | x), (bits)sample);
    if (st->world.other_sampler) /* the even samplers take its bits reversed */
        key.sample = reversed_bits((bits)sample);
    return start_path(&st->world, &st->view, x, y, key);
}

#endif
