/* The lesson's list_hit, for some packets. Each object meets them all, in a loop that has no branch
 * on its kind. The list comes first and in order, so a tie needs no test. */
#ifndef ENGINE_BATCH_LISTED_HIT_H
#define ENGINE_BATCH_LISTED_HIT_H

#include "engine/batch/batch.h"
#include "engine/bvh/object_test.h"
#include "engine/stage.h"

static inline void keep_if_closer(closest_hit *closest, real t, int object)
{
    closest->object = integer_select(t < closest->t, integer_of(object), closest->object);
    closest->t = real_min(t, closest->t);
}

static inline void test_packets(const world *w, int object, int kind, packet *first, packet *end)
{
    shape s;
    read_row(&s, sizeof s, &w->shapes, object);
    for (packet *p = first; p < end; p++) {
        const ray *r = &p->path.ray;
        real t = nearest_root(w, roots_of(kind, &s, r), r, integer_of(object));
        keep_if_closer(&p->closest, t, object);
    }
}

/* Tests the upright quads that are listed in a row from number `from`. Returns how many. They are
 * so cheap that here each packet meets them all, and its closest hit stays in registers. */
static inline int test_upright(const stage *st, int from, packet *first, packet *end)
{
    const world *w = &st->world;
    const real nearest = t_min(w), never = real_of(INFINITY);
    int to = from;
    while (to < w->listed_count && st->upright[to].is_upright)
        to++;
    for (packet *p = first; p < end; p++) {
        const ray *r = &p->path.ray;
        closest_hit closest = p->closest;
        /* nearest_root's rule, for a shape with one root. */
        integer left_behind = integer_select(r->heads_in, integer_of(NO_OBJECT), r->leaving);
        for (int i = from; i < to; i++) {
            plane_crossing at = upright_plane_hit(&st->upright[i], r);
            real t = real_select((left_behind != w->listed[i]) & (at.t >= nearest), at.t, never);
            t = real_select(quad_is_interior(at.alpha, at.beta), t, never);
            keep_if_closer(&closest, t, w->listed[i]);
        }
        p->closest = closest;
    }
    return to - from;
}

static inline void test_listed(const stage *st, packet *first, packet *end)
{
    const world *w = &st->world;
    for (int i = 0; i < w->listed_count; i++) {
        int object = w->listed[i], kind = kind_of_object(w, object);
        if (st->upright[i].is_upright)
            i += test_upright(st, i, first, end) - 1;
        else if (kind == SHAPE_SPHERE)
            test_packets(w, object, SHAPE_SPHERE, first, end);
        else if (kind == SHAPE_QUAD)
            test_packets(w, object, SHAPE_QUAD, first, end);
        else if (kind == SHAPE_BOX)
            test_packets(w, object, SHAPE_BOX, first, end);
        else
            test_packets(w, object, kind, first, end);
    }
}

#endif
