/* Every kind of shape, and the calls that reach each lane's own. shape.h has the contract. */
#ifndef TRACER_HITTABLE_H
#define TRACER_HITTABLE_H

#include "base/complete.h"
#include "simd/each_kind.h"
#include "tracer/world.h"

BEGIN_COMPLETE_STRUCTS
#include "tracer/shapes/box.h"
#include "tracer/shapes/disk.h"
#include "tracer/shapes/quad.h"
#include "tracer/shapes/sphere.h"
#include "tracer/shapes/triangle.h"
END_COMPLETE_STRUCTS

static inline const shape_class *shape_class_of(int kind)
{
    switch ((shape_kind)kind) {
    case SHAPE_SPHERE:
        return &sphere_class;
    case SHAPE_QUAD:
        return &quad_class;
    case SHAPE_BOX:
        return &box_class;
    case SHAPE_TRIANGLE:
        return &triangle_class;
    case SHAPE_DISK:
        return &disk_class;
    case SHAPE_OTHER:
    case SHAPE_KIND_COUNT:
        break;
    }
    UNREACHABLE();
}

/* As anyone may derive a class from the book's hittable, a world may have kinds of its own. */
static inline const shape_class *class_among(other_shapes *others, int kind)
{
    return kind >= SHAPE_OTHER ? others(kind) : shape_class_of(kind);
}

/* For a shape that is the same in every lane. */
static inline const shape_class *class_of(const world *w, const shape *s)
{
    return class_among(w->other_shape_class, integer_lane(s->kind, 0));
}

/* A virtual call, for lanes: each kind that is present answers, and its lanes keep the answer. */
static inline vec3 outward_normal(other_shapes *others, const shape *s, point3 p, real time)
{
    vec3 normal = xyz(0, 0, 0);
    FOR_EACH_KIND(kind, SHAPE_KIND_COUNT, {
        mask is_kind = s->kind == kind;
        if (any_is(s->kind, kind)) {
            /* class_among, written out so that GCC sees which function it is calling. */
            const shape_class *own = kind >= SHAPE_OTHER ? others(kind) : shape_class_of(kind);
            normal = vec3_select(is_kind, own->outward_normal(s->self, p, time), normal);
        }
    });
    return normal;
}

static inline surface_uv shape_uv(other_shapes *others, const shape *s, point3 p, real time)
{
    surface_uv uv = {real_of(0), real_of(0)};
    for (int kind = 0; kind < SHAPE_KIND_COUNT; kind++) {
        mask is_kind = s->kind == kind;
        if (any_is(s->kind, kind)) {
            surface_uv found = class_among(others, kind)->uv(s->self, p, time);
            uv.u = real_select(is_kind, found.u, uv.u);
            uv.v = real_select(is_kind, found.v, uv.v);
        }
    }
    return uv;
}

#endif
