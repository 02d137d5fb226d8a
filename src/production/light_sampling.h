/* One bounce under --light-sampling. It converges to the picture of ray_color alone, much sooner.
 *
 * Every diffuse bounce also sends a ray at a light, or at the bright parts of a sky map. Light can
 * then arrive in two ways, and Eric Veach's power heuristic weighs each by how likely it was. Dim
 * paths are ended by lot, and those that survive are brightened to make up for it. */
#ifndef PRODUCTION_LIGHT_SAMPLING_H
#define PRODUCTION_LIGHT_SAMPLING_H

#include "production/branch_key.h"
#include "production/full_bounce.h"
#include "production/lights/aiming.h"
#include "production/materials/polished.h"

/* A ray sent at a light. Its throughput is black in the lanes that send none. */
typedef struct {
    path path;
    integer target;      /* NO_OBJECT for the sky, whose light is then part of the throughput */
    integer triangle;    /* of a mesh */
    real scattering_pdf; /* of its direction, had the material chosen it */
} aimed_ray;

/* The power heuristic. An aimed ray's weight is also divided by the odds, as its throughput is that
 * of a scattered one. */
static inline real weight_if_scattered(real odds)
{
    return 1 / (1 + odds * odds);
}

static inline real weight_if_aimed(real odds)
{
    return odds / (1 + odds * odds);
}

/* The path was `before`, and has just scattered at `rec` to become `p`. So p's throughput includes
 * the attenuation there. `scattered_pdf` gets the density of p's own direction. */
static inline aimed_ray aim_at_light(const world *w, const light_list *lights, const path *before,
                                     const path *p, int depth, const hit_record *rec,
                                     real *scattered_pdf)
{
    sampler random = sampler_at(p->key, depth, w->samples_evenly);
    aim at = take_aim(w, lights, rec, &random);
    vec3 direction = at.way.direction;
    color carried = p->throughput;
    real pdf = scattering_pdf(rec, direction);
    *scattered_pdf = scattering_pdf(rec, p->ray.direction);

    mask is_polished = rec->mat.kind == MATERIAL_POLISHED;
    if (any(is_polished)) {
        vec3 incoming = before->ray.direction;
        polished_response own =
            polished_response_to(&incoming, &direction, &p->ray.direction, rec, &random);
        carried =
            vec3_select(is_polished, vec3_mul(before->throughput, own.aimed_attenuation), carried);
        pdf = real_select(is_polished, own.aimed_pdf, pdf);
        *scattered_pdf = real_select(is_polished, own.scattered_pdf, *scattered_pdf);
    }
    if (any(at.target == NO_OBJECT)) {
        real weight = weight_if_aimed(odds_of_aiming_at_sky(w, lights, &at.way, pdf));
        color from_sky = vec3_mul(carried, vec3_scale(at.way.light, weight));
        carried = vec3_select(at.target == NO_OBJECT, from_sky, carried);
    }
    pdf = real_select(at.has_direction, pdf, real_of(0));
    carried = vec3_select(pdf > 0, carried, black());
    return (aimed_ray){{spawn_ray(w, rec, direction), carried, branch_key(p->key, DRAW_LIGHT)},
                       at.target,
                       at.triangle,
                       pdf};
}

/* For the lanes in which an aimed ray `arrives` at an object. */
static inline color light_of_target(const world *w, const light_list *lights,
                                    const aimed_ray *aimed, closest_hit closest, mask arrives)
{
    const ray *r = &aimed->path.ray;
    integer object =
        integer_select(aimed->target == NO_OBJECT, integer_of(lights->objects[0]), aimed->target);
    closest_hit on_light = {real_select(arrives, closest.t, real_of(0)), object, closest.triangle};
    hit_record rec;
    read_rows(&rec.shape, sizeof rec.shape, &w->shapes, object);
    read_rows(&rec.mat, sizeof rec.mat, &w->materials, object);
    rec.object = object;
    /* Most lamps give one colour from every point and side, and need no more of the record. */
    bool is_plain = all((rec.mat.kind == MATERIAL_DIFFUSE_LIGHT) & (rec.mat.texture == NO_TEXTURE) &
                        (rec.shape.kind != SHAPE_MESH));
    if (!is_plain)
        record_hit(w, r, on_light, &rec);
    color light = is_plain ? rec.mat.texture_color : emitted(&rec);
    real odds = odds_of_aiming(w, lights, &rec, r, on_light.t, aimed->scattering_pdf);
    return vec3_scale(vec3_mul(aimed->path.throughput, light), weight_if_aimed(odds));
}

/* An aimed ray counts if its light is the first thing it meets. So media dim it by chance. */
static inline color aimed_ray_color(const world *w, const light_list *lights,
                                    const aimed_ray *aimed, int depth, closest_hit closest)
{
    mask is_own_triangle =
        (aimed->triangle == ANY_TRIANGLE) | (aimed->triangle == closest.triangle);
    mask arrives = (closest.object == aimed->target) & is_own_triangle;
    mask at_sky = aimed->target == NO_OBJECT;
    color light = vec3_select(arrives & at_sky, aimed->path.throughput, black());
    mask at_object = arrives & ~at_sky;
    if (any(at_object))
        light =
            vec3_select(at_object, light_of_target(w, lights, aimed, closest, at_object), light);
    return clamped(w, depth, light);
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
    return (lights->count > 0 || sky_is_aimed_at(w->background.map)) && depth + 1 < w->max_depth;
}

/* In place of full_background. `pdf` is the scattering density of the direction. */
static inline color lit_background(const world *w, const light_list *lights, vec3 direction,
                                   int depth, real pdf)
{
    if (depth == 0 || !sky_is_aimed_at(w->background.map))
        return full_background(w, direction);
    sky_sample sky = sky_toward(w->background.map, direction);
    return vec3_scale(sky.light, weight_if_scattered(odds_of_aiming_at_sky(w, lights, &sky, pdf)));
}

/* In place of full_ray_color. `pdf` is the scattering density of the path's direction, before and
 * after; it is 0 from the camera. At a hit, `aimed` is filled if aims_after says so. */
static inline color lit_ray_color(const world *w, const light_list *lights, path *p, int depth,
                                  closest_hit closest, hit_record *rec, real *pdf, aimed_ray *aimed)
{
    if (all(closest.object == NO_OBJECT))
        return end_in_background(w, p, depth,
                                 lit_background(w, lights, p->ray.direction, depth, *pdf));
    path before = *p;
    color light = ray_color(w, p, depth, closest, rec), left;
    if (w->has_tint && passes_through_tint(w, before.ray.leaving, rec, &left)) {
        before.throughput = vec3_mul(before.throughput, left);
        p->throughput = vec3_mul(p->throughput, left);
    }
    if (any(is_not_black(light))) {
        real odds = odds_of_aiming(w, lights, rec, &before.ray, closest.t, *pdf);
        light = vec3_mul(vec3_scale(before.throughput, weight_if_scattered(odds)), emitted(rec));
    }
    if (aims_after(w, lights, depth)) /* if not, nothing will ask for the density */
        *aimed = aim_at_light(w, lights, &before, p, depth, rec, pdf);
    if (depth > 0)
        play_roulette(w, p, depth);
    return clamped(w, depth, light);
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
    add_to_pixel(pixel, vec3_lane(aimed_ray_color(w, lights, &aimed, depth + 1, closest), 0));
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
