/* The path loop. The book recurses and multiplies attenuations on the way back. Here each path
 * carries their product forward, so that a whole batch can take one bounce at a time. */
#ifndef TRACER_RAY_COLOR_H
#define TRACER_RAY_COLOR_H

#include "tracer/beyond/relief.h"
#include "tracer/pixel_sums.h"
#include "tracer/world_hit.h"

/* The surface that a ray has met. Its albedo is the texture's value there. */
typedef struct {
    surface surface;
    hit_record rec;
} contact;

static inline contact contact_at(const world *w, ray r, hit nearest)
{
    surface met;
    shape s;
    gather_row(&met, sizeof met, w->surfaces, sizeof *w->surfaces, nearest.object);
    gather_row(&s, sizeof s, w->shapes, sizeof *w->shapes, nearest.object);
    hit_record rec =
        hit_record_at(met.shape_kind, &s, r, nearest.t, any((met.extras & NEEDS_UV) != 0));
    add_relief(w->scene, nearest.object, (met.extras & NEEDS_RELIEF) != 0, r.direction, &rec);
    met.albedo = textures_value(w->scene->textures, met.texture, &rec, met.albedo);
    return (contact){met, rec};
}

/* Sends a path on from its hit. Lights end it, and so does fuzz that points into a metal. */
static inline void bounce(const contact *c, uint32_t draws, integer object, ray *r, path *p,
                          pixel_sum *sums)
{
    integer kind = c->surface.material_kind;
    color attenuated = vec3_mul(p->throughput, c->surface.albedo);
    mask is_light = kind == MATERIAL_DIFFUSE_LIGHT;
    add_light(sums, p->pixel, attenuated, is_light);

    vec3 out =
        scatter(kind, c->surface.setting, r->direction, &c->rec, p->random, draws + DRAW_SCATTER);
    mask crosses = dot(out, c->rec.normal) <= 0;
    mask ends = is_light | ((kind == MATERIAL_METAL) & crosses);
    p->throughput = vec3_select(ends, grey(real_of(0)), attenuated);

    mask heads_in = (crosses ^ ~c->rec.front_face) & (c->surface.shape_kind != SHAPE_QUAD);
    *r = (ray){c->rec.p, out, r->time, integer_select(heads_in, ~object, object)};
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
        batch_append(landed, flying, i, ~escaped);
    }
    batch_close(landed);
}

/* The paths of bounce number `depth` are in batches[depth % 2]. */
typedef struct {
    batch batches[2];
    bvh_walk walk;
} tracer;

/* Returns the number of rays that it traced. */
static inline int take_bounce(const world *w, int depth, tracer *t, pixel_sum *sums)
{
    batch *flying = &t->batches[depth % 2], *landed = &t->batches[1 - depth % 2];
    int rays = world_hit(w, depth, flying, &t->walk);
    land(w, flying, landed, sums);
    for (int i = 0; i < batch_packets(landed); i++) {
        contact c = contact_at(w, landed->rays[i], landed->hits[i]);
        bounce(&c, draws_of(w, depth), landed->hits[i].object, &landed->rays[i], &landed->paths[i],
               sums);
    }
    return rays;
}

/* A path that is still going at the depth limit adds nothing. */
static inline int ray_color(const world *w, tracer *t, pixel_sum *sums)
{
    int rays = 0;
    for (int depth = 0; depth < w->scene->camera.max_depth && t->batches[depth % 2].count; depth++)
        rays += take_bounce(w, depth, t, sums);
    return rays;
}

#endif
