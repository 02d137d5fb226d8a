/* Makes objects that touch behave as their author meant, in spite of rounding. This is for scenes
 * that do not keep the book's t_min: see production/geometry/rounding.h. */
#ifndef ENGINE_FITTING_H
#define ENGINE_FITTING_H

#include "production/geometry/surface_limits.h"
#include "scene/transform.h"

/* Changes the shape of each of the scene's objects by a few millionths:
 *
 * - Quads and triangles grow, so that no ray slips through a shared edge.
 * - A flat shape on a larger surface, like a rug or a lamp, is lifted toward the camera.
 * - Glass boxes shrink, so that air lies between them and what they stand on. */
void fit_shapes(const scene *s, placed_shape *shapes);

/* The place of a copy of a mesh. Glass shrinks likewise. */
placed_shape fitted_mesh(const scene *s, const object_description *object);

surface_limits limits_of(const scene *s, const object_description *object);

static inline double aabb_volume(aabb b)
{
    vec3 sides = vec3_sub(b.max, b.min);
    return (double)sides.x * (double)sides.y * (double)sides.z;
}

#endif
