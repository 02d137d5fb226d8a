/* Chapter 6: the parallelogram with a corner at Q, and edges u and v. */
#ifndef TRACER_SHAPES_QUAD_H
#define TRACER_SHAPES_QUAD_H

#include "tracer/shapes/planar.h"

/* Section 6.6. */
static inline mask quad_is_interior(real a, real b)
{
    return (a >= 0) & (a <= 1) & (b >= 0) & (b <= 1);
}

static inline interval quad_hit(const void *self, const ray *r)
{
    plane_crossing at = plane_hit(self, r);
    return flat_interval(at.t, quad_is_interior(at.alpha, at.beta));
}

static inline aabb quad_bounding_box(const void *settings, placement where)
{
    return plane_bounding_box(settings, where, 0, 1);
}

/* For the third book. */
static inline vec3 quad_random(const void *self, point3 origin, real time, unit_square pair)
{
    (void)time;
    return toward_plane(self, origin, pair.x, pair.y);
}

static const shape_sampling quad_sampling = {quad_random, plane_pdf_value};

static const shape_class quad_class = {
    "quad",          plane_keys, FLAT,         plane_validate, quad_bounding_box,
    plane_construct, quad_hit,   plane_normal, plane_uv,       &quad_sampling,
};

#endif
