/* Section 6.7: the triangle with its corners at Q, Q + u and Q + v. */
#ifndef TRACER_SHAPES_TRIANGLE_H
#define TRACER_SHAPES_TRIANGLE_H

#include "tracer/shapes/planar.h"

static inline mask triangle_is_interior(real a, real b)
{
    return (a >= 0) & (b >= 0) & (a + b <= 1);
}

static inline interval triangle_hit(const void *self, const ray *r)
{
    plane_crossing at = plane_hit(self, r);
    return flat_interval(at.t, triangle_is_interior(at.alpha, at.beta));
}

static inline aabb triangle_bounding_box(const void *settings, placement where)
{
    aabb edge =
        aabb_between(plane_point(settings, where, 1, 0), plane_point(settings, where, 0, 1));
    return aabb_including(edge, plane_point(settings, where, 0, 0));
}

/* For the third book. A point in the parallelogram's other half is folded into this one. */
static inline vec3 triangle_random(const void *self, point3 origin, real time, unit_square pair)
{
    (void)time;
    mask is_inside = triangle_is_interior(pair.x, pair.y);
    return toward_plane(self, origin, real_select(is_inside, pair.x, 1 - pair.x),
                        real_select(is_inside, pair.y, 1 - pair.y));
}

static inline real triangle_pdf_value(const void *self, const ray *r, real t)
{
    return 2 * plane_pdf_value(self, r, t); /* half the area */
}

static const shape_sampling triangle_sampling = {triangle_random, triangle_pdf_value};

static const shape_class triangle_class = {
    "triangle",      plane_keys,   FLAT,         plane_validate, triangle_bounding_box,
    plane_construct, triangle_hit, plane_normal, plane_uv,       &triangle_sampling,
};

#endif
