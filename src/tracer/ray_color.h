/* The path loop. The book recurses and multiplies attenuations on the way back. Here each path
 * carries their product forward, so that a whole batch can take one bounce at a time. */
#ifndef TRACER_RAY_COLOR_H
#define TRACER_RAY_COLOR_H

#include "tracer/batch.h"
#include "tracer/pixel_sums.h"
#include "tracer/world.h"

/* Lanes may lie on different materials. Each texture is worked out once, for all that share it. */
static inline color surface_color(const scene *s, const hit_record *rec)
{
    color value = grey(real_of(0));
    for (unsigned left = mask_bits(rec->material >= 0); left;) {
        int index = integer_lane(rec->material, first_lane(left));
        mask sharing = rec->material == index;
        const texture *tex = &s->textures[s->materials[index].texture];
        value = vec3_select(sharing, texture_value(tex, rec), value);
        left &= ~mask_bits(sharing);
    }
    return value;
}

/* Paths that hit nothing end in the background. The rest move on to `landed`. */
static inline void land(const world *w, const batch *flying, batch *landed, pixel_sum *sums)
{
    landed->count = 0;
    for (int i = 0; i < batch_packets(flying); i++) {
        const path *p = &flying->paths[i];
        mask escaped = flying->hits[i].object == NO_OBJECT;
        color behind = background_color(&w->scene->camera.background, flying->rays[i].direction);
        add_light(sums, p->pixel, vec3_mul(p->throughput, behind), escaped);
        batch_append(landed, flying, i, ~escaped & is_not_black(p->throughput));
    }
    batch_close(landed);
}

static inline void bounce(const world *w, int depth, ray *r, hit nearest, path *p)
{
    hit_record rec = hit_record_at(w->objects, *r, nearest);
    vec3 random_unit = random_unit_vector(p->random, dimension_of(depth, DRAW_SCATTER));
    p->throughput = vec3_mul(p->throughput, surface_color(w->scene, &rec));
    r->origin = rec.p;
    r->direction = unit_vector(lambertian_scatter(rec.normal, random_unit));
    r->leaving = integer_select(rec.front_face, nearest.object, ~nearest.object);
}

/* Follows every path to its end. Returns the number of rays that took. */
static inline int ray_color(const world *w, batch *flying, batch *spare, pixel_sum *sums)
{
    int rays = 0;
    for (int depth = 0; depth < w->scene->camera.max_depth && flying->count > 0; depth++) {
        rays += flying->count;
        for (int i = 0; i < batch_packets(flying); i++)
            flying->hits[i] = world_hit(w, flying->rays[i]);

        batch *landed = spare;
        land(w, flying, landed, sums);
        for (int i = 0; i < batch_packets(landed); i++)
            bounce(w, depth, &landed->rays[i], landed->hits[i], &landed->paths[i]);

        spare = flying;
        flying = landed;
    }
    return rays;
}

#endif
