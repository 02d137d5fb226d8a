/* The virtual calls that hittable.h leaves out, for lanes that hold shapes of any kinds. */
#ifndef PRODUCTION_GEOMETRY_ANY_SHAPE_H
#define PRODUCTION_GEOMETRY_ANY_SHAPE_H

#include "production/geometry/shape_kinds.h"
#include "tracer/hittable.h"

static inline interval shape_roots(const shape *s, const ray *r)
{
    interval roots = interval_empty();
    for (int kind = 0; kind < SHAPE_KIND_COUNT; kind++) {
        mask is_kind = s->kind == kind;
        if (any(is_kind)) {
            interval own = any_shape_class(kind)->hit(s->self, r);
            roots.min = real_select(is_kind, own.min, roots.min);
            roots.max = real_select(is_kind, own.max, roots.max);
        }
    }
    return roots;
}

static inline vec3 random_toward_shape(const shape *s, point3 origin, real time, unit_square pair)
{
    vec3 toward = xyz(0, 0, 0);
    for (int kind = 0; kind < SHAPE_KIND_COUNT; kind++) {
        const shape_sampling *sampling = any_shape_class(kind)->sampling;
        mask is_kind = s->kind == kind;
        if (sampling && any(is_kind))
            toward = vec3_select(is_kind, sampling->random(s->self, origin, time, pair), toward);
    }
    return toward;
}

static inline real pdf_toward_shape(const shape *s, const ray *r, real t)
{
    real pdf = real_of(0);
    for (int kind = 0; kind < SHAPE_KIND_COUNT; kind++) {
        const shape_sampling *sampling = any_shape_class(kind)->sampling;
        mask is_kind = s->kind == kind;
        if (sampling && any(is_kind))
            pdf = real_select(is_kind, sampling->pdf_value(s->self, r, t), pdf);
    }
    return pdf;
}

#endif
