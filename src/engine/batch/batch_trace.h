/* The lesson's trace_path, for a whole batch: all of its paths take one bounce at a time. */
#ifndef ENGINE_BATCH_BATCH_TRACE_H
#define ENGINE_BATCH_BATCH_TRACE_H

#include "engine/batch/add_light.h"
#include "engine/batch/batch_hit.h"
#include "production/light_sampling.h"

typedef struct {
    batch paths;
    bvh_walk walk;

    /* For --light-sampling. */
    batch aimed_batch;
    aimed_ray aimed[BATCH_PACKETS];
} batch_tracer;

/* The light of the background, in the lanes of a packet that have hit nothing. */
static inline color escape(const stage *st, int depth, const path *p, real pdf, mask has_hit)
{
    const world *w = &st->world;
    if (!w->background.map) /* the first branch of ray_color */
        return clamped(w, depth,
                       vec3_mul(p->throughput, background_color(&w->background, p->ray.direction)));
    mask is_idle = has_hit | ~is_not_black(p->throughput);
    if (all(is_idle))
        return black();
    /* Idle lanes all read one texel, which stays in the cache. */
    vec3 direction = vec3_select(is_idle, xyz(1, 0, 0), p->ray.direction);
    color light = st->samples_lights ? lit_background(w, &st->lights, direction, depth, pdf)
                                     : full_background(w, direction);
    return clamped(w, depth, vec3_mul(p->throughput, light));
}

/* Paths that have hit nothing end in the background, and the others close the gaps. */
static inline void land(const stage *st, int depth, batch *b, pixel_sum *sums)
{
    const background *behind = &st->world.background;
    bool is_dark = !behind->map && !behind->is_sky && !any(is_not_black(vec3_of(behind->color)));
    int kept = 0;
    for (int i = 0; i < batch_packets(b); i++) {
        const packet *p = &b->packets[i];
        mask has_hit = p->closest.object != NO_OBJECT;
        if (!is_dark && !all(has_hit)) {
            color light = escape(st, depth, &p->path, b->scattering_pdfs[i], has_hit);
            add_light(sums, p->pixel, light, ~has_hit);
        }
        bool is_in_place = kept == i * LANES && all(has_hit);
        if (any(has_hit) && !is_in_place) {
            pack_fields(b->packets, kept, p, sizeof *p, sizeof *p / sizeof(real) - 1, has_hit);
            if (st->world.meshes)
                pack_fields(&b->packets->closest.triangle, kept, &p->closest.triangle, sizeof *p, 1,
                            has_hit);
            if (st->samples_lights)
                pack_lanes(b->scattering_pdfs, kept, &b->scattering_pdfs[i], sizeof(real), has_hit);
        }
        kept += count_lanes(mask_bits(has_hit));
    }
    b->count = kept;
    batch_close(b);
}

static inline void bounce(const world *w, int depth, batch *landed, pixel_sum *sums)
{
    for (int i = 0; i < batch_packets(landed); i++) {
        packet *p = &landed->packets[i];
        hit_record rec;
        color light = full_ray_color(w, &p->path, depth, p->closest, &rec);
        add_light(sums, p->pixel, light, is_not_black(light));
    }
}

/* Returns the number of aimed rays. */
static inline int bounce_and_aim(const stage *st, int depth, batch *landed, batch_tracer *t,
                                 pixel_sum *sums, lookout *look)
{
    const world *w = &st->world;
    bool aims = aims_after(w, &st->lights, depth);
    for (int i = 0; i < batch_packets(landed); i++) {
        packet *p = &landed->packets[i];
        real *pdf = &landed->scattering_pdfs[i];
        *pdf = depth > 0 ? *pdf : real_of(0);
        hit_record rec;
        color light =
            lit_ray_color(w, &st->lights, &p->path, depth, p->closest, &rec, pdf, &t->aimed[i]);
        add_light(sums, p->pixel, light, is_not_black(light));
        if (aims)
            t->aimed_batch.packets[i].path = t->aimed[i].path;
    }
    t->aimed_batch.any_mesh_blocks = !st->has_glowing_mesh;
    t->aimed_batch.count = aims ? landed->count : 0;
    int rays = batch_hit(st, depth + 1, &t->aimed_batch, &t->walk, look);
    for (int i = 0; i < batch_packets(&t->aimed_batch); i++) {
        color light = aimed_ray_color(w, &st->lights, &t->aimed[i], depth + 1,
                                      t->aimed_batch.packets[i].closest);
        add_light(sums, landed->packets[i].pixel, light, is_not_black(light));
    }
    return rays;
}

/* Returns the number of rays. */
static inline int batch_trace(const stage *st, batch_tracer *t, pixel_sum *sums, lookout *look)
{
    int rays = 0;
    for (int depth = 0; depth < st->world.max_depth && t->paths.count > 0; depth++) {
        rays += batch_hit(st, depth, &t->paths, &t->walk, look);
        if (look->has_given_up)
            break;
        land(st, depth, &t->paths, sums);
        if (st->samples_lights)
            rays += bounce_and_aim(st, depth, &t->paths, t, sums, look);
        else
            bounce(&st->world, depth, &t->paths, sums);
    }
    return rays;
}

#endif
