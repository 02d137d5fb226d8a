/* Section 3.3: a box along the axes is the overlap of three slabs. */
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

static inline aabb aabb_union(aabb a, aabb b)
{
    return (aabb){vec3_min(a.min, b.min), vec3_max(a.max, b.max)};
}

static inline aabb aabb_including(aabb box, point3 p)
{
    return aabb_union(box, (aabb){p, p});
}

static inline real aabb_half_area(aabb box)
{
    vec3 size = vec3_sub(box.max, box.min);
    return size.x * size.y + size.y * size.z + size.z * size.x;
}

/* A ray parallel to a slab is tilted by a hair: starting on its wall would give 0 * infinity. */
static inline real finite_reciprocal(real x)
{
    return 1 / real_copysign(real_max(real_abs(x), real_of(1e-18f)), x);
}

static inline vec3 inverse_direction(vec3 d)
{
    return (vec3){finite_reciprocal(d.x), finite_reciprocal(d.y), finite_reciprocal(d.z)};
}

/* The ray misses where min > max. */
static inline interval aabb_span(aabb box, point3 origin, vec3 inverse)
{
    vec3 t0 = vec3_mul(vec3_sub(box.min, origin), inverse);
    vec3 t1 = vec3_mul(vec3_sub(box.max, origin), inverse);
    interval xy = interval_overlap(interval_between(t0.x, t1.x), interval_between(t0.y, t1.y));
    return interval_overlap(xy, interval_between(t0.z, t1.z));
}

#endif
