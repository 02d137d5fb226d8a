/* Where new rays start from a hit. rounding.h works that out. */
#ifndef PRODUCTION_GEOMETRY_DEPARTURE_H
#define PRODUCTION_GEOMETRY_DEPARTURE_H

#include "tracer/spawn_ray.h"

typedef struct {
    point3 near_side, passing;
    vec3 geometric_normal; /* before any bumps */
    real bulge;            /* of a smooth-shaded mesh: see mesh_surface.h */
    mask is_mesh_glass;
} departure;

/* Smooth normals can send a ray to the wrong side of a facet: a reflected one through it, or a
 * refracted one back. Glass would trap that ray, so it is mirrored to the side that was meant. */
static inline vec3 to_intended_side(const hit_record *rec, const departure *from, vec3 direction)
{
    real rise = dot(direction, from->geometric_normal);
    mask is_astray = from->is_mesh_glass & (rise * dot(direction, rec->normal) < 0);
    return vec3_select(is_astray, vec3_along(direction, from->geometric_normal, -2 * rise),
                       direction);
}

/* Only the true surface decides which side a ray leaves on. Bumps, or rounding, may send a ray into
 * it that the material meant to reflect. That ray simply hits it again. But where a
 * mesh stands for a curved surface, the ray starts from that, or facets would shadow themselves. */
static inline ray spawn_clear_of_rounding(const hit_record *rec, const departure *from,
                                          vec3 direction)
{
    if (any(from->is_mesh_glass))
        direction = to_intended_side(rec, from, direction);
    mask heads_below = dot(direction, from->geometric_normal) <= 0;
    mask passes_through = heads_below & (dot(direction, rec->normal) < -0x1p-10f);
    integer leaving =
        integer_select(heads_below & ~passes_through, integer_of(NO_OBJECT), rec->object);
    point3 start = from->near_side;
    mask is_lifted = heads_below & (from->bulge > 0) & ~from->is_mesh_glass;
    if (any(is_lifted))
        start =
            vec3_select(is_lifted, vec3_along(start, from->geometric_normal, from->bulge), start);
    return (ray){vec3_select(passes_through, from->passing, start), direction, rec->time, leaving,
                 heads_inside(rec, passes_through)};
}

#endif
