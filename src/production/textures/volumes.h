/* What a formula can put inside a closed shape. Both functions return t, or infinity. */
#ifndef PRODUCTION_TEXTURES_VOLUMES_H
#define PRODUCTION_TEXTURES_VOLUMES_H

#include "production/branch_key.h"
#include "production/textures/shaping.h"
#include "tracer/shapes/constant_medium.h"
#include "tracer/spawn_ray.h"

/* Far along a ray, a short step would round away to nothing. This starts such a ray again where it
 * enters, and returns the distance that is skipped. */
static inline real skip_to_entry(ray *r, interval *inside, float steps_in_a_unit)
{
    mask is_far = (inside->min < inside->max) & (inside->min * steps_in_a_unit > 0x1p16f);
    real skipped = real_select(is_far, inside->min, real_of(0));
    r->origin = ray_at(r, skipped);
    *inside = (interval){inside->min - skipped, inside->max - skipped};
    return skipped;
}

/* A medium whose density is `densest` times the level, held within 0 and 1. Woodcock's delta
 * tracking has no bias: it flies as if the medium were everywhere at its densest, and ignores a
 * collision with the chance that it is not. */
static inline real noisy_medium_hit(const timed_formula *timed, float densest, const ray *r,
                                    interval inside, const sampler *random)
{
    gauge g;
    start_gauge(&g, timed);
    real t = inside.min, found = real_of(INFINITY);
    real end = real_min(inside.max, t + 2 * MOST_FLIGHTS / densest);
    mask flying = t < end;
    for (uint32_t draw = 0; any(flying); draw += 2) {
        t = real_select(flying, t + free_flight(densest, random_real(random, draw)), real_of(0));
        flying &= t < end;
        if (!any(flying))
            break;
        real level = level_at(&g, ray_at(r, t), flying);
        mask collides = flying & (random_real(random, draw + 1) < level);
        found = real_select(collides, t, found);
        flying &= ~collides;
    }
    return found;
}

enum { MOST_STEPS = 1024, REFINEMENTS = 6 };

/* How far the level is from 1/2: positive on the side where the ray began. */
static inline real clearance(gauge *g, const ray *r, real t, real side, mask is_seen)
{
    return side * (level_at(g, ray_at(r, t), is_seen) - 0.5f);
}

/* The surface where the level is 1/2. After John Hart's sphere tracing, each step is as long as the
 * formula's steepness allows. It may give up past `limit`. */
static inline real isosurface_hit(const shaping *by, const ray *r, int object, interval inside,
                                  real limit)
{
    gauge g;
    start_gauge(&g, by->timed);
    mask marching = (inside.min < inside.max) & (inside.min < limit), crossed = integer_of(0);
    real near = real_select(marching, inside.min, real_of(0)), far = near;
    real shortest = (inside.max - inside.min) / (float)MOST_STEPS + 0.004f / by->steepness;
    real start = clearance(&g, r, near, real_of(1), marching), gap = real_abs(start),
         overshoot = gap;
    mask within = mask_select(r->leaving == object, r->heads_in, start > 0);
    real side = real_select(within, real_of(1), real_of(-1));

    for (int step = 0; step <= MOST_STEPS && any(marching); step++) {
        real next = real_min(near + gap / by->steepness + shortest, inside.max);
        far = real_select(marching, next, far);
        overshoot = real_select(marching, clearance(&g, r, far, side, marching), overshoot);
        crossed |= marching & (overshoot < 0);
        marching &= ~crossed & (far < inside.max) & (far < limit);
        near = real_select(marching, far, near);
        gap = real_select(marching, overshoot, gap);
    }
    for (int i = 0; i < REFINEMENTS && any(crossed); i++) {
        real middle = 0.5f * (near + far);
        mask beyond = clearance(&g, r, middle, side, crossed) < 0;
        far = real_select(beyond, middle, far);
        near = real_select(beyond, near, middle);
    }
    return real_select(crossed, near, real_of(INFINITY));
}

#endif
