/* Short ways to fill a scene, named after the book's classes. Those that take the scene add
 * something to it. */
#ifndef SCENE_SHORTHAND_H
#define SCENE_SHORTHAND_H

#include "production/textures/timed_formula.h"
#include "scene/scene.h"

#define FLAT_BACKGROUND ((background){.color = {0.7f, 0.8f, 1}})
#define BLACK_BACKGROUND ((background){.color = {0, 0, 0}})
#define EARTH_MAP NULL

void look(scene *s, float3 from, float3 at, float vfov);

texture_id solid_color(scene *s, float red, float green, float blue);
texture_id checker(scene *s, float scale, texture_id even, texture_id odd);
texture_id image_file(scene *s, const char *path);
texture_id perlin_texture(scene *s, noise_step step, float scale);

/* From aligned_zeroed, or NULL. */
struct perlin *perlin_tables_for(noise_step step, book_random *random);

/* Any kind of material that has a texture, a number, or both. */
material_id material_with(scene *s, material_kind kind, texture_id tex, float number);
material_id lambertian(scene *s, texture_id albedo);
material_id matte(scene *s, float red, float green, float blue);
material_id metal(scene *s, texture_id albedo, float fuzz);
material_id dielectric(scene *s, float refraction_index);
material_id diffuse_light(scene *s, texture_id emit);
material_id white_light(scene *s, float brightness);
material_id isotropic(scene *s, texture_id albedo);

/* Any kind of shape, from its own struct of settings. */
object_description shape_with(shape_kind kind, const void *settings, size_t size, material_id mat);
object_description sphere_at(float3 center, float radius, material_id mat);
object_description moving_sphere(float3 center, float3 motion, float radius, material_id mat);
object_description quad_at(float3 Q, float3 u, float3 v, material_id mat);
object_description box_between(float3 a, float3 b, material_id mat);
object_description constant_medium(object_description boundary, float density);

/* Turns and then moves an object from wherever it is, so one instance can go round another. */
object_description instance(object_description object, float rotate_y_degrees, float3 translate);

/* One of the third book's `lights`, which its densities send rays to. */
object_description aimed_at(object_description object);

void add_sphere(scene *s, float3 center, float radius, material_id mat);
void add_quad(scene *s, float3 Q, float3 u, float3 v, material_id mat);

/* For the production integrator. A `shaped_by` is a formula's texture. */
texture_id texture_of_formula(scene *s, const char *text);
material_id bumped(scene *s, material_id mat, texture_id shaped_by, float height);
object_description noisy_medium(object_description boundary, float densest, texture_id shaped_by);
object_description isosurface(object_description boundary, texture_id shaped_by);

/* About 1000 away, and so wide that paths find it by chance. */
void add_sun(scene *s, float3 center, float brightness);

#endif
