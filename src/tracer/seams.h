/* The tracer's only calls into src/extras, which holds what the books do not have. None of the
 * books' scenes makes them, so pass over every call whose name starts with `extras_`.
 *
 * They are compiled for each instruction set, and ISA_NAME gives each copy a name of its own. */
#ifndef TRACER_SEAMS_H
#define TRACER_SEAMS_H

#include "tracer/hit_record.h"
#include "tracer/world.h"

/* The hit point in the object's own space, or as (u, v, 0). */
#define extras_texture_point ISA_NAME(extras_texture_point)
point3 extras_texture_point(const world *w, texture_space space, const hit_record *rec);

/* The colour of a formula, or of noise from the library. Only the lanes that are `served` use it.
 */
#define extras_field_color ISA_NAME(extras_field_color)
color extras_field_color(const world *w, const texture *tex, const hit_record *rec, mask served);

/* As constant_medium_hit, for a volume that a field shapes. It may give up past `limit`. */
#define extras_volume_hit ISA_NAME(extras_volume_hit)
real extras_volume_hit(const world *w, const volume *v, const ray *r, interval inside, real limit,
                       const sampler *random, uint32_t purpose);

/* Bends the normal where a shape has bumps, or holds an isosurface. */
#define extras_add_relief ISA_NAME(extras_add_relief)
void extras_add_relief(const world *w, const ray *r, hit_record *rec);

/* As list_hit, for all of the meshes. */
struct closest_hit;
#define extras_meshes_hit ISA_NAME(extras_meshes_hit)
void extras_meshes_hit(const world *w, const ray *r, struct closest_hit *closest);

/* For scenes of any size: mends a hit, and starts a new ray clear of it. */
#define extras_allow_for_rounding ISA_NAME(extras_allow_for_rounding)
void extras_allow_for_rounding(const world *w, const ray *r, hit_record *rec);
#define extras_spawn_ray ISA_NAME(extras_spawn_ray)
ray extras_spawn_ray(const hit_record *rec, vec3 direction);

/* There are three more: extras_even_pair in sampler.h, other_shape_class in hittable.h, and
 * extras_polished_class in scatter.h. */

#endif
