/* The lesson's ray_color, with what it does not know of: a sky map, tinted glass and --clamp. */
#ifndef PRODUCTION_FULL_BOUNCE_H
#define PRODUCTION_FULL_BOUNCE_H

#include "production/lights/sky_light.h"
#include "production/materials/tint.h"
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

static inline color full_background(const world *w, vec3 direction)
{
    const sky_map *sky = w->background.map;
    return sky ? sky_color(sky, direction) : background_color(&w->background, direction);
}

/* Ends a path that has hit nothing, and sees that colour behind. */
static inline color end_in_background(const world *w, path *p, int depth, color behind)
{
    color light = vec3_mul(p->throughput, behind);
    p->throughput = black();
    return clamped(w, depth, light);
}

static inline color full_ray_color(const world *w, path *p, int depth, closest_hit closest,
                                   hit_record *rec)
{
    bool escapes = all(closest.object == NO_OBJECT);
    if (escapes && w->background.map)
        return end_in_background(w, p, depth, full_background(w, p->ray.direction));
    integer leaving = p->ray.leaving;
    color light = ray_color(w, p, depth, closest, rec), left;
    if (w->has_tint && !escapes && passes_through_tint(w, leaving, rec, &left)) {
        light = vec3_mul(light, left);
        p->throughput = vec3_mul(p->throughput, left);
    }
    return clamped(w, depth, light);
}

#endif
