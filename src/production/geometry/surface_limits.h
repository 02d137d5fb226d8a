/* What rounding.h needs to know about each object. engine/fitting.c works it out. */
#ifndef PRODUCTION_GEOMETRY_SURFACE_LIMITS_H
#define PRODUCTION_GEOMETRY_SURFACE_LIMITS_H

#include "tracer/aabb.h"

/* The largest coordinate along each axis. */
static inline vec3 aabb_magnitudes(aabb b)
{
    return vec3_max(b.max, vec3_negate(b.min));
}

/* Grown by more than rounding can move a hit. A flat box gets a depth. */
static inline aabb aabb_padded(aabb b)
{
    return aabb_expand(b, rounding_margin(aabb_magnitudes(b)));
}

typedef struct {
    aabb bounds;    /* no point of the surface lies outside */
    vec3 reach;     /* along each axis, how large its own numbers are in a hit test */
    real size;      /* its longest side */
    mask is_filled; /* its shape is only the boundary of a medium or an isosurface */
    mask is_isosurface;
} surface_limits;

#endif
