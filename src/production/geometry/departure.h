/* Where new rays start from a hit. rounding.h works that out. */
#ifndef PRODUCTION_GEOMETRY_DEPARTURE_H
#define PRODUCTION_GEOMETRY_DEPARTURE_H

#include "tracer/spawn_ray.h"

typedef struct {
    point3 near_side, passing;
    vec3 geometric_normal; /* before any bumps */
} departure;

/* Only the true surface decides which side a ray leaves on. Bumps, or rounding, may send a ray into
 * it that the material meant to reflect. That ray simply hits it again. */
static inline ray spawn_clear_of_rounding(const hit_record *rec, const departure *from,
                                          vec3 direction)
{
    mask heads_below = dot(direction, from->geometric_normal) <= 0;
    mask passes_through = heads_below & (dot(direction, rec->normal) < -0x1p-10f);
    integer leaving = integer_select(heads_below & ~passes_through, integer_of(NO_OBJECT),
                                     side_left(rec, passes_through));
    return (ray){vec3_select(passes_through, from->passing, from->near_side), direction, rec->time,
                 leaving};
}

#endif
