/* The nearest hit of every ray in a batch. */
#ifndef TRACER_WORLD_HIT_H
#define TRACER_WORLD_HIT_H

#include "tracer/batch.h"
#include "tracer/beyond/volumes.h"
#include "tracer/constant_medium.h"
#include "tracer/tuning/bvh_walk.h"
#include "tracer/world.h"

static inline interval object_span(const world *w, int object, ray r)
{
    shape s;
    spread_row(&s, sizeof s, &w->shapes[object]);
    return shape_span((shape_kind)w->kinds[object], &s, r);
}

/* The book's hittable_list. It comes first and in order, so a tie needs no test. */
static inline void list_hit(const world *w, ray r, hit *nearest)
{
    for (int i = 0; i < w->listed_count; i++) {
        integer object = integer_of(w->listed[i]);
        interval span = object_span(w, w->listed[i], r);
        real t = first_crossing(span, r, object, w->scene->t_min);
        nearest->object = integer_select(t < nearest->t, object, nearest->object);
        nearest->t = real_min(t, nearest->t);
    }
}

static inline real volume_hit(const world *w, int index, ray r, real limit, sampler random,
                              uint32_t dimension)
{
    const hittable *object = &w->scene->objects[index];
    interval inside = object_span(w, index, r);
    inside.min = real_max(inside.min, real_of(w->scene->t_min));
    if (!any(inside.min < real_min(inside.max, limit)))
        return real_of(INFINITY);
    if (object->filling == FILLING_CONSTANT_MEDIUM)
        return constant_medium_hit(inside, object->density, random_real(random, dimension));

    const field_texture *field = w->scene->textures[object->field].field;
    if (object->filling == FILLING_ISOSURFACE)
        return isosurface_hit(field, r, index, inside, limit);
    inside.max = real_min(inside.max, limit);
    return noisy_medium_hit(field, object->density, r, inside, sampler_branch(random, dimension));
}

static inline void volumes_hit(const world *w, int depth, ray r, sampler random, hit *nearest)
{
    for (int i = 0; i < w->volume_count; i++) {
        real t = volume_hit(w, w->volumes[i], r, nearest->t, random,
                            dimension_of(depth, DRAW_MEDIUM + i));
        keep_nearer(nearest, t, integer_of(w->volumes[i]));
    }
}

/* Returns the number of rays. A path that carries no light has none, and hits nothing. */
static inline int world_hit(const world *w, int depth, batch *b, bvh_walk *walk)
{
    int rays = 0;
    for (int i = 0; i < batch_packets(b); i++) {
        if (w->scene->t_min == 0) /* no guard against acne at all */
            b->rays[i].leaving = integer_of(NO_OBJECT);
        mask alive = is_not_black(b->paths[i].throughput);
        hit nearest = {real_select(alive, real_of(INFINITY), real_of(0)), integer_of(NO_OBJECT)};
        list_hit(w, b->rays[i], &nearest);
        b->hits[i] = nearest;
        rays += count_lanes(mask_bits(alive));
    }
    bvh_leaves leaves = {w->shapes, w->kinds, w->scene->t_min};
    bvh_hit(&w->tree, &leaves, b->rays, b->hits, batch_packets(b), depth == 0, walk);
    for (int i = 0; i < batch_packets(b) && w->volume_count > 0; i++)
        volumes_hit(w, depth, b->rays[i], b->paths[i].random, &b->hits[i]);
    return rays;
}

#endif
