/* Aiming at a rectangular lamp from close by, evenly over its solid angle.
 *
 * From there, most of its area is seen almost edge on, and the little that is near gives nearly all
 * of the light. Points spread evenly by area would seldom find that part. The method is that of
 * Urena, Fajardo and King (2013). It costs more, so from afar a lamp is still sampled by area. */
#ifndef PRODUCTION_LIGHTS_NEAR_RECTANGLE_H
#define PRODUCTION_LIGHTS_NEAR_RECTANGLE_H

#include "production/geometry/shape_kinds.h"
#include "tracer/hittable.h"

/* Lanes that this may apply to: over a quad or just beside it, and within half its size. */
static inline mask is_near_quad(const shape *s, point3 p)
{
    const plane *flat = (const plane *)s->self;
    vec3 from_Q = vec3_sub(p, flat->Q);
    real alpha = dot(flat->alpha_axis, from_Q), beta = dot(flat->beta_axis, from_Q);
    real height = dot(flat->normal, from_Q);
    return (s->kind == SHAPE_QUAD) &
           (real_max(real_abs(alpha - 0.5f), real_abs(beta - 0.5f)) < 0.625f) &
           (height * height * length_squared(flat->alpha_axis) < 0.25f);
}

/* Each of these keeps the area's answer in the lanes that are not `near`, and where the quad is
 * slanted or looks small. */
#define toward_near_rectangle ISA_NAME(toward_near_rectangle)
vec3 toward_near_rectangle(const shape *s, point3 p, mask near, unit_square pair, vec3 by_area);

#define near_rectangle_pdf ISA_NAME(near_rectangle_pdf)
real near_rectangle_pdf(const shape *s, point3 p, mask near, real by_area);

#endif
