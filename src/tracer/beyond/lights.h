/* Aiming at a quad or a sphere that emits. Densities are over solid angle. */
#ifndef TRACER_BEYOND_LIGHTS_H
#define TRACER_BEYOND_LIGHTS_H

#include "tracer/hittable.h"
#include "tracer/sampler.h"

static inline real quad_inverse_area(quad q)
{
    return dot(q.normal, cross(q.alpha_axis, q.beta_axis));
}

/* 1 - cos of the half angle that a sphere fills, without cancellation; 0 from inside it. */
static inline real cone_size(sphere s, vec3 to_center)
{
    real sine_squared = s.radius * s.radius / length_squared(to_center);
    return real_select(sine_squared < 0.999f,
                       sine_squared / (1 + real_sqrt(real_abs(1 - sine_squared))), real_of(0));
}

/* The two axes across `w` are those of Duff and others (2017). */
static inline vec3 direction_in_cone(vec3 w, real size, unit_square random)
{
    real drop = size * random.x, radius = real_sqrt(drop * (2 - drop));
    real sign = real_copysign(real_of(1), w.z), a = -1 / (sign + w.z), b = w.x * w.y * a;
    vec3 u = {1 + sign * w.x * w.x * a, sign * b, -sign * w.x}, v = {b, sign + w.y * w.y * a, -w.y};
    circle_point around = point_on_circle(random.y);
    return vec3_along(vec3_along(vec3_scale(w, 1 - drop), u, radius * around.x), v,
                      radius * around.y);
}

/* Evenly over a quad's area, or over the cone that a sphere fills. Not of unit length. */
static inline vec3 toward_light(integer kind, const shape *s, point3 from, real time,
                                unit_square random)
{
    quad q = s->quad;
    vec3 edges = vec3_along(vec3_scale(cross(q.beta_axis, q.normal), random.x),
                            cross(q.normal, q.alpha_axis), random.y);
    vec3 toward = vec3_along(vec3_sub(q.Q, from), edges, 1 / quad_inverse_area(q));
    if (!any(kind == SHAPE_SPHERE))
        return toward;
    vec3 to_center = vec3_sub(sphere_center(s->sphere, time), from);
    return vec3_select(
        kind == SHAPE_SPHERE,
        direction_in_cone(unit_vector(to_center), cone_size(s->sphere, to_center), random), toward);
}

/* Of toward_light choosing this ray, which meets the light at t. It is 0 if it never would. */
static inline real light_density(integer kind, const shape *s, ray r, real t)
{
    real density = t * t * quad_inverse_area(s->quad) /
                   real_max(real_abs(dot(s->quad.normal, r.direction)), real_of(1e-9f));
    if (!any(kind == SHAPE_SPHERE))
        return density;
    real size = cone_size(s->sphere, vec3_sub(sphere_center(s->sphere, r.time), r.origin));
    return real_select(kind == SHAPE_SPHERE, real_select(size > 0, 1 / (2 * PI * size), real_of(0)),
                       density);
}

#endif
