/* What a ray learns at its nearest hit. Each lane may be on a different kind of shape. */
#ifndef TRACER_HIT_RECORD_H
#define TRACER_HIT_RECORD_H

#include "tracer/hittable.h"

typedef struct hit_record {
    point3 p;
    vec3 normal; /* faces the ray */
    mask front_face;
    surface_uv uv; /* zero, unless a texture needs it */
} hit_record;

static inline vec3 outward_normal(integer kind, const shape *s, point3 p, real time)
{
    vec3 normal = s->quad.normal;
    if (any(kind == SHAPE_SPHERE))
        normal = vec3_select(kind == SHAPE_SPHERE, sphere_normal(s->sphere, p, time), normal);
    if (any(kind == SHAPE_BOX))
        normal = vec3_select(kind == SHAPE_BOX, box_normal(s->box, p), normal);
    return normal;
}

static inline surface_uv uv_select(mask m, surface_uv yes, surface_uv no)
{
    return (surface_uv){real_select(m, yes.u, no.u), real_select(m, yes.v, no.v)};
}

static inline surface_uv shape_uv(integer kind, const shape *s, point3 p, vec3 outward)
{
    surface_uv uv =
        uv_select(kind == SHAPE_SPHERE, get_sphere_uv(s->sphere, outward), quad_uv(s->quad, p));
    return uv_select(kind == SHAPE_BOX, box_uv(s->box, p), uv);
}

static inline hit_record hit_record_at(integer kind, const shape *s, ray r, real t, bool with_uv)
{
    point3 p = ray_at(r, t);
    vec3 outward = outward_normal(kind, s, p, r.time);
    mask front_face = dot(r.direction, outward) < 0;
    surface_uv uv = with_uv ? shape_uv(kind, s, p, outward) : (surface_uv){real_of(0), real_of(0)};
    return (hit_record){p, vec3_select(front_face, outward, vec3_negate(outward)), front_face, uv};
}

#endif
