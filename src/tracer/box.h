/* Chapter 8's box. The book joins six quads; three slabs give the same surface in one test. */
#ifndef TRACER_BOX_H
#define TRACER_BOX_H

#include "tracer/aabb.h"
#include "tracer/instance.h"
#include "tracer/ray.h"

typedef struct {
    aabb extent; /* in its own space */
    rotation turn;
    vec3 offset;
} box;

static inline point3 box_space(box b, point3 p)
{
    return unrotate_y(b.turn, vec3_sub(p, b.offset));
}

/* Sections 8.1 and 8.2: the ray is moved into the box's space, and the box stays put. */
static inline interval box_span(box b, ray r)
{
    vec3 inverse = inverse_direction(unrotate_y(b.turn, r.direction));
    interval span = aabb_span(b.extent, box_space(b, r.origin), inverse);
    return interval_where(span.min <= span.max, span);
}

/* The outward normal, in the box's space, of the face nearest to a point of that space. */
static inline vec3 nearest_face(aabb extent, point3 p)
{
    vec3 above = vec3_sub(p, extent.max), below = vec3_sub(extent.min, p);
    vec3 outside = vec3_max(above, below), side = vec3_sub(above, below);
    mask is_x = outside.x >= real_max(outside.y, outside.z);
    mask is_y = ~is_x & (outside.y >= outside.z);
    real zero = real_of(0), one = real_of(1);
    return (vec3){real_select(is_x, real_copysign(one, side.x), zero),
                  real_select(is_y, real_copysign(one, side.y), zero),
                  real_select(is_x | is_y, zero, real_copysign(one, side.z))};
}

static inline vec3 box_normal(box b, point3 p)
{
    return rotate_y(b.turn, nearest_face(b.extent, box_space(b, p)));
}

/* As the book lays out its six quads: upright on the sides, seen from outside. */
static inline surface_uv box_uv(box b, point3 p)
{
    point3 local = box_space(b, p);
    vec3 face = nearest_face(b.extent, local);
    vec3 size = vec3_sub(b.extent.max, b.extent.min);
    vec3 f = vec3_mul(vec3_sub(local, b.extent.min), inverse_direction(size));
    real u = real_select(face.z < 0, 1 - f.x, f.x);
    u = real_select(face.x == 0, u, real_select(face.x > 0, 1 - f.z, f.z));
    return (surface_uv){u, real_select(face.y == 0, f.y, real_select(face.y > 0, 1 - f.z, f.z))};
}

#endif
