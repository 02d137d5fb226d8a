/* Sections 3.3 and 3.4: a box along the axes is the overlap of three slabs. */
#ifndef TRACER_AABB_H
#define TRACER_AABB_H

#include "tracer/interval.h"
#include "tracer/vec3.h"

typedef struct {
    point3 min, max;
} aabb;

static inline aabb aabb_empty(void)
{
    return (aabb){grey(real_of(INFINITY)), grey(real_of(-INFINITY))};
}

/* The box with these two opposite corners. */
static inline aabb aabb_between(point3 a, point3 b)
{
    return (aabb){vec3_min(a, b), vec3_max(a, b)};
}

static inline aabb aabb_union(aabb a, aabb b)
{
    return (aabb){vec3_min(a.min, b.min), vec3_max(a.max, b.max)};
}

static inline aabb aabb_including(aabb box, point3 p)
{
    return aabb_union(box, (aabb){p, p});
}

/* Grown by `margin` on every side. */
static inline aabb aabb_expand(aabb box, real margin)
{
    vec3 all_round = {margin, margin, margin};
    return (aabb){vec3_sub(box.min, all_round), vec3_add(box.max, all_round)};
}

/* More than rounding can move a hit, when numbers as large as p's go into it. A tree's boxes grow
 * by this, for their own corners and for each ray's origin, so that they hide no hit. */
static inline real rounding_margin(point3 p)
{
    return largest_part(vec3_abs(p)) * 0x1p-19f;
}

/* 1 / x, kept finite. A ray that runs along a slab's wall would otherwise give 0 * infinity. */
static inline real finite_reciprocal(real x)
{
    return 1 / real_copysign(real_max(real_abs(x), real_of(1e-18f)), x);
}

/* The book's adinv for each axis. It is worked out once, as a ray meets many boxes. */
static inline vec3 inverse_direction(vec3 d)
{
    return (vec3){finite_reciprocal(d.x), finite_reciprocal(d.y), finite_reciprocal(d.z)};
}

/* The values of t at which a ray is inside all three slabs. It is empty if the ray misses. */
static inline interval aabb_hit(aabb box, point3 origin, vec3 inverse)
{
    vec3 t0 = vec3_mul(vec3_sub(box.min, origin), inverse);
    vec3 t1 = vec3_mul(vec3_sub(box.max, origin), inverse);
    interval xy = interval_overlap(interval_between(t0.x, t1.x), interval_between(t0.y, t1.y));
    return interval_overlap(xy, interval_between(t0.z, t1.z));
}

#endif
