/* What stands for a mesh in a hit record: the one triangle that was hit, at that point. */
#ifndef PRODUCTION_MESH_FACET_H
#define PRODUCTION_MESH_FACET_H

#include "production/geometry/shape_kinds.h"

typedef struct {
    vec3 normal; /* the triangle's own, not smoothed */
    surface_uv uv;
    vec3 u_slope, v_slope; /* how u and v change along it, for bumps */
    real density;          /* per unit of area, of the points that light sampling aims at */
} facet;

_Static_assert(sizeof(facet) <= SHAPE_ROOM * sizeof(real), "a facet must fit in a shape");

/* As plane_pdf_value: from a density by area to one by direction. */
static inline real facet_pdf_value(const facet *f, const ray *r, real t)
{
    real cosine = real_max(real_abs(dot(f->normal, r->direction)), real_of(1e-9f));
    return t * t * f->density / cosine;
}

#endif
