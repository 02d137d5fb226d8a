/* The lesson's object_hit, in forms that the compiler can keep in registers. */
#ifndef ENGINE_BVH_OBJECT_TEST_H
#define ENGINE_BVH_OBJECT_TEST_H

#include "production/geometry/shape_kinds.h"
#include "tracer/world_hit.h"

/* The book's own shapes are named so that they are inlined. Any other goes through its class. */
static inline interval roots_of(int kind, const shape *s, const ray *r)
{
    if (kind == SHAPE_SPHERE)
        return sphere_hit(s->self, r);
    if (kind == SHAPE_QUAD)
        return quad_hit(s->self, r);
    if (kind == SHAPE_BOX)
        return box_hit(s->self, r);
    const shape own_shape = *s; /* copies, so that only this branch needs them in memory */
    const ray own_ray = *r;
    return any_shape_class(kind)->hit(own_shape.self, &own_ray);
}

static inline int kind_of_object(const world *w, int object)
{
    return w->shapes.rows[((size_t)object * sizeof(shape) + offsetof(shape, kind)) / sizeof(real)];
}

static inline real distance_to_kind(const world *w, int object, int kind, const ray *r)
{
    shape s;
    read_row(&s, sizeof s, &w->shapes, object);
    return nearest_root(w, roots_of(kind, &s, r), r, integer_of(object));
}

/* Every lane against one object. A sphere then reads only the fields that it has. */
static inline real distance_to(const world *w, int object, const ray *r)
{
    int kind = kind_of_object(w, object);
    return kind == SHAPE_SPHERE ? distance_to_kind(w, object, SHAPE_SPHERE, r)
                                : distance_to_kind(w, object, kind, r);
}

/* Sets t in the lanes whose shape is of that kind. */
static inline void test_kind(const world *w, int kind, const shape *s, integer object, const ray *r,
                             real *t)
{
    if (any(s->kind == kind))
        *t = real_select(s->kind == kind, nearest_root(w, roots_of(kind, s, r), r, object), *t);
}

/* Each lane against its own object. */
static inline real distance_to_each(const world *w, integer object, const ray *r)
{
    shape s;
    gather_row(&s, sizeof s, w->shapes.rows, sizeof s / LANES, object);
    real t = real_of(INFINITY);
    test_kind(w, SHAPE_SPHERE, &s, object, r, &t);
    test_kind(w, SHAPE_BOX, &s, object, r, &t);
    if (!all((s.kind == SHAPE_SPHERE) | (s.kind == SHAPE_BOX)))
        for (int kind = 0; kind < SHAPE_KIND_COUNT; kind++)
            if (kind != SHAPE_SPHERE && kind != SHAPE_BOX)
                test_kind(w, kind, &s, object, r, &t);
    return t;
}

#endif
