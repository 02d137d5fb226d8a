/* The lesson's ray_color, with the two things that act on its results: tinted glass and --clamp. */
#ifndef EXTRAS_FULL_BOUNCE_H
#define EXTRAS_FULL_BOUNCE_H

#include "extras/tint.h"
#include "tracer/ray_color.h"

/* Fireflies are rare paths that carry much light. This dims them, and keeps their hue. Light that
 * has scattered only once is spared, so that sunlight and highlights keep their strength. */
static inline color clamped(const world *w, int scatterings, color light)
{
    if (w->clamp <= 0 || scatterings < 2)
        return light;
    real largest = largest_part(light);
    return vec3_select(largest > w->clamp, vec3_scale(light, w->clamp / largest), light);
}

static inline color full_ray_color(const world *w, path *p, int depth, closest_hit closest,
                                   hit_record *rec)
{
    integer leaving = p->ray.leaving;
    color light = ray_color(w, p, depth, closest, rec), left;
    if (!all(closest.object == NO_OBJECT) && passes_through_tint(w, leaving, rec, &left)) {
        light = vec3_mul(light, left);
        p->throughput = vec3_mul(p->throughput, left);
    }
    return clamped(w, depth, light);
}

#endif
