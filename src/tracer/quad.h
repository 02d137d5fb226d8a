/* Chapter 6: the parallelogram Q + alpha u + beta v, for alpha and beta from 0 to 1. */
#ifndef TRACER_QUAD_H
#define TRACER_QUAD_H

#include "tracer/interval.h"
#include "tracer/ray.h"

typedef struct {
    vec3 normal;
    point3 Q;
    vec3 alpha_axis, beta_axis; /* the book's triple products, with their constant part done */
} quad;

static inline quad quad_from(point3 Q, vec3 u, vec3 v)
{
    vec3 normal = unit_vector(cross(unit_vector(u), unit_vector(v)));
    vec3 w = vec3_scale(normal, 1 / dot(normal, cross(u, v)));
    return (quad){normal, Q, cross(v, w), cross(w, u)};
}

/* A quad has no inside, so a ray enters and leaves it at the same t. */
static inline interval quad_span(quad q, ray r)
{
    vec3 from_corner = vec3_sub(r.origin, q.Q);
    real t = -dot(q.normal, from_corner) / dot(q.normal, r.direction);
    vec3 planar = vec3_along(from_corner, r.direction, t);
    real alpha = dot(q.alpha_axis, planar), beta = dot(q.beta_axis, planar);
    /* A parallel ray makes these infinite or NaN, and either fails the test. */
    mask is_interior = (alpha >= 0) & (alpha <= 1) & (beta >= 0) & (beta <= 1);
    return interval_where(is_interior, (interval){t, t});
}

/* Section 6.6. */
static inline surface_uv quad_uv(quad q, point3 p)
{
    vec3 planar = vec3_sub(p, q.Q);
    return (surface_uv){dot(q.alpha_axis, planar), dot(q.beta_axis, planar)};
}

#endif
