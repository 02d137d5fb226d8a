/* One bounce under --light-sampling. It converges to the picture of ray_color alone, much sooner.
 *
 * Every diffuse bounce also sends a ray at a light. Light can then arrive in two ways, and Eric
 * Veach's power heuristic weighs each by how likely it was. Dim paths are ended by lot, and those
 * that survive are brightened to make up for it. */
#ifndef EXTRAS_LIGHT_SAMPLING_H
#define EXTRAS_LIGHT_SAMPLING_H

#include "extras/branch_key.h"
#include "extras/light_list.h"
#include "tracer/ray_color.h"

/* A ray sent at a light. Its throughput is black in the lanes that send none. */
typedef struct {
    path path;
    integer target;
    real scattering_pdf; /* of its direction, had the material chosen it */
} aimed_ray;

static inline vec3 shape_random(const shape *s, point3 origin, real time, unit_square pair)
{
    vec3 toward = xyz(0, 0, 0);
    for (int kind = 0; kind < SHAPE_KIND_COUNT; kind++) {
        const shape_sampling *sampling = shape_class_of(kind)->sampling;
        mask is_kind = s->kind == kind;
        if (sampling && any(is_kind))
            toward = vec3_select(is_kind, sampling->random(s->self, origin, time, pair), toward);
    }
    return toward;
}

static inline real shape_pdf_value(const shape *s, const ray *r, real t)
{
    real pdf = real_of(0);
    for (int kind = 0; kind < SHAPE_KIND_COUNT; kind++) {
        const shape_sampling *sampling = shape_class_of(kind)->sampling;
        mask is_kind = s->kind == kind;
        if (sampling && any(is_kind))
            pdf = real_select(is_kind, sampling->pdf_value(s->self, r, t), pdf);
    }
    return pdf;
}

/* The density of aiming along r, over that of scattering along it. */
static inline real odds_of_aiming(const light_list *lights, const hit_record *rec, const ray *r,
                                  real t, real scattering)
{
    mask could_be_aimed = (gather_integer(lights->is_listed, rec->object) != 0) & (scattering > 0);
    real odds = shape_pdf_value(&rec->shape, r, t) / (scattering * (float)lights->count);
    return real_select(could_be_aimed, odds, real_of(0));
}

/* `p` has just scattered at `rec`, so its throughput includes the attenuation there. */
static inline aimed_ray aim_at_light(const world *w, const light_list *lights, const path *p,
                                     int depth, const hit_record *rec)
{
    sampler random = sampler_at(p->key, depth, w->samples_evenly);
    integer target = integer_of(lights->objects[0]);
    shape s;
    if (lights->count == 1) {
        read_row(&s, sizeof s, &w->shapes, lights->objects[0]);
    } else {
        integer pick = to_integer(random_real(&random, DRAW_WHICH_LIGHT) * (float)lights->count);
        target = gather_integer(lights->objects, integer_min(pick, integer_of(lights->count - 1)));
        read_rows(&s, sizeof s, &w->shapes, target);
    }
    vec3 toward = shape_random(&s, rec->p, rec->time, random_pair(&random, DRAW_LIGHT));
    mask has_direction = length_squared(toward) > 1e-30f;
    vec3 direction = vec3_select(has_direction, unit_vector(toward), rec->normal);
    real pdf = real_select(has_direction, scattering_pdf(rec, direction), real_of(0));
    color carried = vec3_select(pdf > 0, p->throughput, black());
    return (aimed_ray){
        {spawn_ray(w, rec, direction), carried, branch_key(p->key, DRAW_LIGHT)}, target, pdf};
}

/* An aimed ray counts if its light is the first thing it meets. So media dim it by chance. */
static inline color aimed_ray_color(const world *w, const light_list *lights,
                                    const aimed_ray *aimed, closest_hit closest)
{
    mask arrives = closest.object == aimed->target;
    if (!any(arrives))
        return black();
    const ray *r = &aimed->path.ray;
    closest_hit on_light = {real_select(arrives, closest.t, real_of(0)), aimed->target,
                            closest.triangle};
    hit_record rec;
    record_hit(w, r, on_light, &rec);
    real odds = odds_of_aiming(lights, &rec, r, on_light.t, aimed->scattering_pdf);
    color light = vec3_mul(aimed->path.throughput, emitted(&rec));
    return vec3_select(arrives, vec3_scale(light, odds / (1 + odds * odds)), black());
}

static inline void play_roulette(const world *w, path *p, int depth)
{
    const float safe_above = 0.35f;
    sampler random = sampler_at(p->key, depth, w->samples_evenly);
    color c = p->throughput;
    real chance = real_min(largest_part(c) * (1 / safe_above), real_of(1));
    mask survives = random_real(&random, DRAW_ROULETTE) < chance;
    p->throughput = vec3_select(survives, vec3_scale(c, 1 / chance), black());
}

/* An aimed ray is one more ray of its path, so the depth limit applies to it too. */
static inline bool aims_after(const world *w, const light_list *lights, int depth)
{
    return lights->count > 0 && depth + 1 < w->max_depth;
}

/* In place of ray_color. `pdf` is the scattering density of the path's direction, before and after;
 * it is 0 from the camera. At a hit, `aimed` is filled if aims_after says so. */
static inline color lit_ray_color(const world *w, const light_list *lights, path *p, int depth,
                                  closest_hit closest, hit_record *rec, real *pdf, aimed_ray *aimed)
{
    const path before = *p;
    color light = ray_color(w, p, depth, closest, rec);
    if (all(closest.object == NO_OBJECT))
        return light;
    if (any(is_not_black(light))) {
        real odds = odds_of_aiming(lights, rec, &before.ray, closest.t, *pdf);
        light = vec3_mul(vec3_scale(before.throughput, 1 / (1 + odds * odds)), emitted(rec));
    }
    if (aims_after(w, lights, depth))
        *aimed = aim_at_light(w, lights, p, depth, rec);
    *pdf = scattering_pdf(rec, p->ray.direction);
    if (depth > 0)
        play_roulette(w, p, depth);
    return light;
}

/* The same for one lane, with its aimed ray followed at once. Returns the number of rays. */
static inline int take_lit_bounce(const world *w, const light_list *lights, path *p, int depth,
                                  closest_hit closest, hit_record *rec, real *pdf, pixel_sum *pixel)
{
    aimed_ray aimed = {.path.throughput = black()};
    color light = lit_ray_color(w, lights, p, depth, closest, rec, pdf, &aimed);
    add_to_pixel(pixel, vec3_lane(light, 0));
    if (!any(is_not_black(aimed.path.throughput)))
        return 1;
    closest = world_hit(w, &aimed.path.ray, aimed.path.key, depth + 1);
    add_to_pixel(pixel, vec3_lane(aimed_ray_color(w, lights, &aimed, closest), 0));
    return 2;
}

/* In place of trace_path. */
static inline int trace_lit_path(const world *w, const light_list *lights, path p, pixel_sum *pixel)
{
    int rays = 0;
    real pdf = real_of(0);
    for (int depth = 0; depth < w->max_depth && any(is_not_black(p.throughput)); depth++) {
        hit_record rec;
        closest_hit closest = world_hit(w, &p.ray, p.key, depth);
        rays += take_lit_bounce(w, lights, &p, depth, closest, &rec, &pdf, pixel);
    }
    return rays;
}

#endif
