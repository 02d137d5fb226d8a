/* One path at a time, as in the book. Batches must arrive at the same bytes. */
#ifndef ENGINE_ONE_PATH_H
#define ENGINE_ONE_PATH_H

#include "engine/bvh/mesh_trees.h"
#include "engine/first_ray.h"
#include "engine/scout.h"
#include "engine/steps.h"

static inline void find_surface(const stage *st, packet *p)
{
    p->closest = surfaces_hit(&st->world, &p->path.ray);
    if (has_meshes(st))
        meshes_hit(st->mesh_trees, &p->path.ray, &p->closest, &p->triangle);
}

/* The lesson's world_hit, with meshes, cut-outs and shaped volumes. */
static inline void find_hit(const stage *st, int depth, packet *p, cancellation *cancel)
{
    find_surface(st, p);
    if (has_cut_outs(st)) {
        packet scout = *p;
        while (scout_goes_on(&st->world, depth, &scout) && !is_cancelled_after(cancel, 1)) {
            find_surface(st, &scout);
            report_back(&st->world, &scout, p);
        }
    }
    find_volume_hits(st, depth, p, cancel);
}

/* One ray of a path, and its shadow ray if it has one. Returns the number of rays. */
static inline int take_step(const tile *work, int depth, packet *p, path_state *state,
                            production_hit *hit, film *target, int pixel, cancellation *cancel)
{
    shadow_ray shadow = {.path.throughput = black()};
    find_hit(work->stage, depth, p, cancel);
    film_add(target, pixel, vec3_lane(take_bounce(work, depth, p, state, hit, &shadow), 0));
    if (!samples_lights(work->stage) || !any(is_not_black(shadow.path.throughput)))
        return 1;
    packet traced = {.path = shadow.path};
    find_hit(work->stage, depth + 1, &traced, cancel);
    film_add(target, pixel, vec3_lane(finish_shadow_ray(work->stage, depth, &shadow, &traced), 0));
    return 2;
}

/* The book's recursion, as a loop. Returns the number of rays. */
static inline int trace_path(const tile *work, path start, film *target, int pixel,
                             cancellation *cancel)
{
    packet p = {.path = start};
    path_state state = {0};
    int rays = 0;
    for (int depth = 0; depth < work->stage->world.max_depth; depth++) {
        production_hit hit;
        rays += take_step(work, depth, &p, &state, &hit, target, pixel, cancel);
        if (is_cancelled_after(cancel, 1) || !any(is_not_black(p.path.throughput)))
            break;
    }
    return rays;
}

enum { WORKSPACE_SIZE = 1 }; /* it needs none */

/* The loops of the book's camera::render. */
static inline uint64_t render_tile(const tile *work, film *target, void *workspace)
{
    (void)workspace;
    rect area = work->area, window = target->area;
    cancellation cancel = cancellation_for(work);
    uint64_t rays = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            int pixel = (y - window.y) * window.width + (x - window.x);
            for (int n = 0; n < work->samples && !cancel.is_cancelled; n++) {
                path p = numbered_path(work->stage, work->seed, x, y, work->first_sample + n);
                rays += (uint64_t)trace_path(work, p, target, pixel, &cancel);
            }
        }
    }
    return rays;
}

#endif
