/* Spheres, still or moving (chapter 2). */
#ifndef TRACER_SPHERE_H
#define TRACER_SPHERE_H

#include "simd/functions.h"
#include "tracer/instance.h"
#include "tracer/interval.h"
#include "tracer/ray.h"

typedef struct {
    point3 center; /* at time 0 */
    real radius;
    vec3 motion;   /* how far it has moved by time 1 */
    rotation turn; /* only a texture can tell */
} sphere;

static inline point3 sphere_center(sphere s, real time)
{
    return vec3_along(s.center, s.motion, time);
}

/* Where the ray's line is inside the sphere: the roots of t^2 - 2 h t + c. The book's algebra is
 * rearranged so that floats never subtract two large numbers that are nearly equal. */
static inline interval sphere_span(sphere s, ray r)
{
    point3 center = sphere_center(s, r.time);
    vec3 oc = vec3_sub(center, r.origin);
    real h = dot(r.direction, oc);
    vec3 closest = vec3_along(oc, r.direction, -h);
    real discriminant = s.radius * s.radius - length_squared(closest);
    mask crosses = discriminant > 0;
    if (!any(crosses))
        return interval_empty();

    /* |oc|^2 - radius^2, measured from the poles: the ground's top is exactly 0. */
    real to_top = (center.y + s.radius) - r.origin.y;
    real to_bottom = (center.y - s.radius) - r.origin.y;
    real c = oc.x * oc.x + oc.z * oc.z + to_top * to_bottom;
    real farther = h + real_copysign(real_sqrt(real_abs(discriminant)), h);
    return interval_where(crosses, interval_between(c / farther, farther));
}

static inline vec3 sphere_normal(sphere s, point3 p, real time)
{
    return unit_vector(vec3_sub(p, sphere_center(s, time)));
}

/* Section 4.4. Longitude from -x round through +z, and latitude from the bottom up. */
static inline surface_uv get_sphere_uv(sphere s, vec3 outward_normal)
{
    vec3 n = unrotate_y(s.turn, outward_normal);
    real theta =
        real_atan2(real_sqrt(n.x * n.x + n.z * n.z), -n.y); /* acos(-y), safe at the poles */
    real phi = real_atan2(-n.z, n.x) + PI;
    return (surface_uv){phi / (2 * PI), theta / PI};
}

#endif
