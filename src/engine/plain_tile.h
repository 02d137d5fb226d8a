/* A tile, one path at a time: the loops of the book's camera::render. */
#ifndef ENGINE_PLAIN_TILE_H
#define ENGINE_PLAIN_TILE_H

#include "engine/first_ray.h"
#include "engine/kernel.h"
#include "engine/long_path.h"
#include "production/light_sampling.h"

enum { WORKSPACE_SIZE = 1 }; /* it needs none */

/* The lesson's trace_path knows nothing of a sky map, tinted glass or --clamp. */
static inline bool needs_full_bounce(const world *w)
{
    return w->background.map || w->has_tint || w->clamp > 0;
}

static inline uint64_t render_tile(const tile *work, film *target, void *workspace)
{
    (void)workspace;
    const stage *st = work->stage;
    rect area = work->area, window = target->area;
    lookout look = lookout_for(work);
    bool is_watched = work->stop.is_made && paths_may_be_long(&st->world, &look);
    bool takes_steps = is_watched || needs_full_bounce(&st->world);
    uint64_t rays = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            pixel_sum *pixel = &target->sums[(y - window.y) * window.width + (x - window.x)];
            for (int n = 0; n < work->samples; n++) {
                path p = numbered_path(st, work->seed, x, y, work->first_sample + n);
                int traced = takes_steps ? trace_long_path(st, p, pixel, &look)
                             : st->samples_lights
                                 ? trace_lit_path(&st->world, &st->lights, p, pixel)
                                 : trace_path(&st->world, p, pixel);
                rays += (uint64_t)traced;
                if (gives_up_after(&look, traced))
                    return rays;
            }
        }
    }
    return rays;
}

#endif
