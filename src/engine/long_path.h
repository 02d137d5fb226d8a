/* One path of a scene in which a single path can take seconds. It takes the steps of trace_path,
 * or of trace_lit_path, but may give up between them. It also serves where the lesson alone
 * would not do: see full_bounce.h. */
#ifndef ENGINE_LONG_PATH_H
#define ENGINE_LONG_PATH_H

#include "engine/lookout.h"
#include "production/light_sampling.h"

/* False for all of the books' scenes at their own depths. */
static inline bool paths_may_be_long(const world *w, const lookout *look)
{
    return look->has_field_volumes || w->max_depth * look->work_of_ray > WORK_BETWEEN_LOOKS;
}

static inline closest_hit watched_world_hit(const world *w, const path *p, int depth, lookout *look)
{
    if (!look->has_field_volumes)
        return world_hit(w, &p->ray, p->key, depth);
    world surfaces = *w;
    surfaces.volume_count = 0;
    closest_hit closest = world_hit(&surfaces, &p->ray, p->key, depth);
    watched_volumes_hit(w, &p->ray, sampler_at(p->key, depth, false), &closest, look);
    return closest;
}

/* Returns the number of rays. */
static inline int trace_long_path(const stage *st, path p, pixel_sum *pixel, lookout *look)
{
    const world *w = &st->world;
    int rays = 0;
    real pdf = real_of(0);
    for (int depth = 0; depth < w->max_depth && any(is_not_black(p.throughput)); depth++) {
        hit_record rec;
        aimed_ray aimed = {.path.throughput = black()};
        closest_hit closest = watched_world_hit(w, &p, depth, look);
        color light = st->samples_lights
                          ? lit_ray_color(w, &st->lights, &p, depth, closest, &rec, &pdf, &aimed)
                          : full_ray_color(w, &p, depth, closest, &rec);
        add_to_pixel(pixel, vec3_lane(light, 0));
        rays++;
        if (any(is_not_black(aimed.path.throughput))) {
            closest = watched_world_hit(w, &aimed.path, depth + 1, look);
            add_to_pixel(pixel,
                         vec3_lane(aimed_ray_color(w, &st->lights, &aimed, depth + 1, closest), 0));
            rays++;
        }
        if (gives_up_after(look, 1))
            break;
    }
    return rays;
}

#endif
