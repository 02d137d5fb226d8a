/* The lesson's list_hit, for some packets. Each object meets them all, in a loop that has no branch
 * on its kind. The list comes first and in order, so a tie needs no test. */
#ifndef ENGINE_BATCH_LISTED_HIT_H
#define ENGINE_BATCH_LISTED_HIT_H

#include "engine/batch/batch.h"
#include "engine/bvh/object_test.h"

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

static inline void test_listed(const world *w, packet *first, packet *end)
{
    for (int i = 0; i < w->listed_count; i++) {
        int object = w->listed[i], kind = kind_of_object(w, object);
        if (kind == SHAPE_SPHERE)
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
