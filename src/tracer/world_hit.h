/* The nearest hit of every ray in a batch. */
#ifndef TRACER_WORLD_HIT_H
#define TRACER_WORLD_HIT_H

#include "tracer/batch.h"
#include "tracer/bvh_walk.h"
#include "tracer/constant_medium.h"
#include "tracer/world.h"

static inline interval object_span(const world *w, int object, ray r)
{
    shape s;
    spread_row(&s, sizeof s, &w->shapes[object]);
    return shape_span((shape_kind)w->kinds[object], &s, r);
}

/* The book's hittable_list. */
static inline void list_hit(const world *w, ray r, hit *nearest)
{
    for (int i = 0; i < w->listed_count; i++) {
        integer object = integer_of(w->listed[i]);
        interval span = object_span(w, w->listed[i], r);
        keep_nearer(nearest, first_crossing(span, r, object, w->scene->t_min), object);
    }
}

static inline void media_hit(const world *w, int depth, ray r, sampler random, hit *nearest)
{
    for (int i = 0; i < w->media_count; i++) {
        interval inside = object_span(w, w->media[i], r);
        if (!any((inside.min < nearest->t) & (inside.max > 0)))
            continue;
        real chance = random_real(random, dimension_of(depth, DRAW_MEDIUM + i));
        float density = w->scene->objects[w->media[i]].density;
        keep_nearer(nearest, constant_medium_hit(inside, density, w->scene->t_min, chance),
                    integer_of(w->media[i]));
    }
}

/* Returns the number of rays. A path that carries no light has none, and hits nothing. */
static inline int world_hit(const world *w, int depth, batch *b, bvh_walk *walk)
{
    int rays = 0;
    for (int i = 0; i < batch_packets(b); i++) {
        mask alive = is_not_black(b->paths[i].throughput);
        hit nearest = {real_select(alive, real_of(INFINITY), real_of(0)), integer_of(NO_OBJECT)};
        list_hit(w, b->rays[i], &nearest);
        media_hit(w, depth, b->rays[i], b->paths[i].random, &nearest);
        b->hits[i] = nearest;
        rays += count_lanes(mask_bits(alive));
    }
    bvh_leaves leaves = {w->shapes, w->kinds, w->scene->t_min};
    bvh_hit(&w->tree, &leaves, b->rays, b->hits, batch_packets(b), walk);
    return rays;
}

#endif
