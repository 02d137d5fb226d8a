/* trace_path, for a whole batch: all of its paths take one bounce at a time. */
#ifndef ENGINE_BATCH_BATCH_TRACE_H
#define ENGINE_BATCH_BATCH_TRACE_H

#include "engine/batch/add_light.h"
#include "engine/batch/batch_hit.h"

typedef struct {
    batch paths;
    bvh_walk walk;

    /* For the production integrator. */
    path_state states[BATCH_PACKETS];
    shadow_ray shadows[BATCH_PACKETS];
    batch shadow_batch;
} batch_tracer;

/* Either integrator's first branch, for those lanes of a packet that have hit nothing. */
static inline color escape(const tile *work, int depth, const path *p, const path_state *state,
                           mask has_hit)
{
    const production_world *w = &work->stage->production;
    color light;
    if (is_production(work->stage)) {
        mask is_idle = has_hit | ~is_not_black(p->throughput);
        if (all(is_idle))
            return black();
        /* Idle lanes all read one texel of a sky map, which stays in the cache. */
        vec3 direction = vec3_select(is_idle, xyz(1, 0, 0), p->ray.direction);
        light = vec3_mul(p->throughput, sky_light(w, direction, state->scattering_pdf));
        light = clamped(w, depth, tinted_sky(w, &p->ray, state, depth, ~is_idle, light));
    } else {
        light = vec3_mul(p->throughput, background_color(&w->base.background, p->ray.direction));
    }
    return kernel_kind == AOV_KERNEL ? aov_of_miss(aov_of(work), light) : light;
}

/* Paths that have hit nothing end in the background, and the others close the gaps. */
static inline void land(const tile *work, int depth, batch_tracer *t, film *target)
{
    const stage *st = work->stage;
    const background *behind = &st->world.background;
    bool is_dark =
        !st->production.sky && !behind->is_sky && !any(is_not_black(vec3_of(behind->color)));
    batch *b = &t->paths;
    int kept = 0;
    for (int i = 0; i < batch_packets(b); i++) {
        const packet *p = &b->packets[i];
        mask has_hit = p->closest.object != NO_OBJECT;
        if (!is_dark && !all(has_hit))
            add_light(target, p->pixel, escape(work, depth, &p->path, &t->states[i], has_hit),
                      ~has_hit);
        bool is_in_place = kept == i * LANES && all(has_hit);
        if (any(has_hit) && !is_in_place) {
            pack_fields(b->packets, kept, p, sizeof *p, sizeof *p / sizeof(real) - 1, has_hit);
            if (has_meshes(st))
                pack_fields(&b->packets->triangle, kept, &p->triangle, sizeof *p, 1, has_hit);
            if (is_production(st) && st->production.has_media)
                pack_lanes(t->states, kept, &t->states[i], sizeof *t->states, has_hit);
            else if (samples_lights(st))
                pack_fields(t->states, kept, &t->states[i], sizeof *t->states,
                            offsetof(path_state, around) / sizeof(real), has_hit);
        }
        kept += count_lanes(mask_bits(has_hit));
    }
    b->count = kept;
    batch_close(b);
}

OWN_FUNCTION static void bounce(const tile *work, int depth, batch_tracer *t, film *target)
{
    for (int i = 0; i < batch_packets(&t->paths); i++) {
        packet *p = &t->paths.packets[i];
        production_hit hit;
        color light = take_bounce(work, depth, p, &t->states[i], &hit, &t->shadows[i]);
        add_light(target, p->pixel, light, is_not_black(light));
    }
}

/* Returns the number of rays. */
static inline int trace_shadow_rays(const stage *st, int depth, batch_tracer *t, film *target,
                                    cancellation *cancel)
{
    batch *b = &t->shadow_batch;
    b->any_mesh_blocks = !st->production.lights.has_mesh && !has_cut_outs(st);
    b->seeks_sky = b->any_mesh_blocks && st->production.lights.count == 0;
    b->count = t->paths.count;
    for (int i = 0; i < batch_packets(b); i++)
        b->packets[i].path = t->shadows[i].path;
    int rays = batch_hit(st, depth + 1, b, &t->walk, cancel);
    for (int i = 0; i < batch_packets(b); i++) {
        color light = finish_shadow_ray(st, depth, &t->shadows[i], &b->packets[i]);
        add_light(target, t->paths.packets[i].pixel, light, is_not_black(light));
    }
    return rays;
}

/* Where nothing glows, a path's last ray gets no light from what it hits. */
static inline bool only_sky_is_left(const stage *st, int depth)
{
    return kernel_kind == PRODUCTION_KERNEL && depth + 1 == st->world.max_depth &&
           !st->production.has_glow;
}

/* Returns the number of rays. */
static inline int batch_trace(const tile *work, batch_tracer *t, film *target, cancellation *cancel)
{
    const stage *st = work->stage;
    int rays = 0;
    for (int i = 0; is_production(st) && i < BATCH_PACKETS; i++)
        t->states[i].scattering_pdf = real_of(0);
    for (int depth = 0; depth < st->world.max_depth && t->paths.count > 0; depth++) {
        bool seeks_sky = only_sky_is_left(st, depth);
        t->paths.any_mesh_blocks = t->paths.seeks_sky = seeks_sky && !has_cut_outs(st);
        rays += batch_hit(st, depth, &t->paths, &t->walk, cancel);
        if (cancel->is_cancelled)
            break;
        land(work, depth, t, target);
        if (seeks_sky)
            break;
        bounce(work, depth, t, target);
        if (samples_lights(st) && has_shadow_ray(&st->production, depth))
            rays += trace_shadow_rays(st, depth, t, target, cancel);
    }
    return rays;
}

#endif
