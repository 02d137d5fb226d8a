/* The production integrator: one bounce of a path. Start with production_bounce, at the bottom.
 * The book's integrator is ray_color, in tracer/ray_color.h. */
#ifndef PRODUCTION_INTEGRATOR_H
#define PRODUCTION_INTEGRATOR_H

#include "production/lights/light_sampling.h"
#include "production/media.h"
#include "production/mesh/trapped_rays.h"

/* What a path remembers beyond the lesson's `path`. It is all zeros at the camera, and holds only
 * lane types, as the engine packs it. */
typedef struct {
    real scattering_pdf; /* of its direction; 0 if no shadow ray could have gone that way */
    media around;        /* unused in a world that has none. Last, so packing can leave it out */
} path_state;

/* Fireflies are rare paths that carry much light. This dims them, and keeps their hue. Light that
 * has scattered only once is spared, so that sunlight and highlights keep their strength. */
static inline color clamped(const production_world *w, int scatterings, color light)
{
    if (w->clamp <= 0 || scatterings < 2)
        return light;
    real largest = largest_part(light);
    return vec3_select(largest > w->clamp, vec3_scale(light, w->clamp / largest), light);
}

/* Dim paths are ended by chance, and those that survive are brightened to make up for it. Early
 * bounces are spared most: their samples are evenly spread, and a dark surface's grain shows. */
static inline color russian_roulette(color throughput, const sampler *random)
{
    const float safe_above = random->depth == 1 ? 0.06f : random->depth == 2 ? 0.24f : 0.35f;
    real chance = real_min(largest_part(throughput) * (1 / safe_above), real_of(1));
    if (!any((chance > 0) & (chance < 1)))
        return throughput;
    mask survives = random_real(random, DRAW_ROULETTE) < chance;
    return vec3_select(survives, vec3_scale(throughput, 1 / chance), black());
}

/* A shadow ray is one more ray of its path, so the depth limit applies to it too. */
static inline bool has_shadow_ray(const production_world *w, int depth)
{
    return (w->lights.count > 0 || sky_is_sampled(w->sky)) && depth + 1 < w->base.max_depth;
}

/* What is left of the sky's light, for those paths that have `escaped` while in glass. */
static inline color tinted_sky(const production_world *w, const ray *r, const path_state *state,
                               int depth, mask escaped, color light)
{
    if (!w->has_media)
        return light;
    integer in = depth == 0 ? integer_of(w->camera_media[0]) : state->around.numbers[0];
    in = integer_select(escaped, in, integer_of(AIR));
    return any(in != AIR) ? vec3_mul(light, left_of_sky(w, in, r)) : light;
}

/* Returns the light that reaches the camera from the end of the path's ray, and sends the path on.
 * As with ray_color, hits and misses are never mixed. `shadow` is NULL without light sampling.
 * Otherwise a hit fills it if has_shadow_ray says so, and the caller traces it. */
static inline color production_bounce(const production_world *w, path *p, path_state *state,
                                      int depth, closest_hit closest, integer triangle,
                                      production_hit *hit, shadow_ray *shadow)
{
    if (all(closest.object == NO_OBJECT)) {
        color light =
            vec3_mul(p->throughput, sky_light(w, p->ray.direction, state->scattering_pdf));
        light = tinted_sky(w, &p->ray, state, depth, is_not_black(p->throughput), light);
        p->throughput = black();
        return clamped(w, depth, light);
    }

    /* Hit. */
    record_production_hit(&w->base, &p->ray, closest, triangle, hit);
    free_trapped_rays(&p->ray, depth, w->base.max_depth, hit);
    const hit_record *rec = &hit->rec;
    sampler random = sampler_at(p->key, depth, w->base.other_sampler);

    /* Absorb, on the way here. */
    media beyond;
    const bool has_media = w->has_media;
    if (has_media) {
        if (depth == 0)
            state->around = media_at_camera(w);
        color left = arrive_through_media(w, &p->ray, hit, &state->around, &beyond);
        p->throughput = vec3_mul(p->throughput, left);
    }

    /* Emit. The last bounce's shadow ray may have found this light too, so they share it. */
    color light = vec3_mul(p->throughput, emitted(rec));
    if (shadow && any(is_not_black(light))) {
        real odds = odds_of_lamp(w, rec, &p->ray, closest.t, state->scattering_pdf);
        light = vec3_scale(light, weight_if_scattered(odds));
    }

    /* Sample a light. */
    bool samples_light = shadow && has_shadow_ray(w, depth);
    if (samples_light)
        *shadow = cast_shadow_ray(w, p, hit, &random);
    if (samples_light && has_media) {
        mask crosses = has_crossed(hit, &shadow->path.ray);
        shadow->medium = integer_select(crosses, beyond.numbers[0], state->around.numbers[0]);
        shadow->path.throughput =
            vec3_mul(shadow->path.throughput, tint_of_crossing(w, rec, crosses));
    }

    /* Scatter. */
    scatter_record scattered = sample_direction(&p->ray, rec, &random);
    if (samples_light)
        state->scattering_pdf = pdf_of_sample(&p->ray, rec, scattered.direction, &random);
    p->ray = spawn_clear_of_rounding(rec, &hit->from, scattered.direction);
    p->throughput = vec3_mul(p->throughput, scattered.attenuation);
    if (has_media) {
        mask crosses = has_crossed(hit, &p->ray);
        cross_surface(&state->around, &beyond, crosses);
        p->throughput = vec3_mul(p->throughput, tint_of_crossing(w, rec, crosses));
    }

    /* Roulette. Without shadow rays it would end the few paths that go on to find a lamp. */
    if (shadow && depth > 0)
        p->throughput = russian_roulette(p->throughput, &random);
    return clamped(w, depth, light);
}

#endif
