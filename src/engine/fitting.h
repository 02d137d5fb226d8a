/* Makes objects that touch behave as their author meant, in spite of rounding. This is for scenes
 * that do not keep the book's t_min: see extras/rounding.h. */
#ifndef ENGINE_FITTING_H
#define ENGINE_FITTING_H

#include "extras/surface_limits.h"
#include "scene/scene.h"

/* The object, changed by a few millionths. Quads and triangles grow, so that no ray slips through
 * a shared edge. Glass boxes shrink, so that air lies between them and what they stand on. */
hittable fitted(const scene *s, const hittable *object);

surface_limits limits_of(const scene *s, const hittable *object);

#endif
