/* A scene made ready for rays. */
#ifndef TRACER_WORLD_H
#define TRACER_WORLD_H

#include "tracer/scene.h"

typedef struct {
    const scene *scene;
    viewport view;
    hittable_row *objects;
} world;

/* The scene must outlive the world. */
bool world_build(world *w, const scene *s, error *why);
void world_free(world *w);

static inline hit world_hit(const world *w, ray r)
{
    hit nearest = {real_of(INFINITY), integer_of(NO_OBJECT)};
    for (int i = 0; i < w->scene->object_count; i++) {
        shape s;
        spread_row(&s, sizeof s, w->objects[i].shape);
        interval span = shape_span((shape_kind)w->objects[i].kind, &s, r);
        keep_nearer(&nearest, first_crossing(span, r, integer_of(i), w->scene->t_min),
                    integer_of(i));
    }
    return nearest;
}

#endif
