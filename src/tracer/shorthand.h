/* Short ways to fill a scene, named after the book's classes. Those that take the scene add
 * something to it, and return its index. */
#ifndef TRACER_SHORTHAND_H
#define TRACER_SHORTHAND_H

#include "tracer/scene.h"

#define FLAT_BACKGROUND ((background){.color = {0.7f, 0.8f, 1}})
#define BLACK_BACKGROUND ((background){.color = {0, 0, 0}})
#define EARTH_MAP NULL

void look(scene *s, float3 from, float3 at, float vfov);

int solid_color(scene *s, float red, float green, float blue);
int checker(scene *s, float scale, int even, int odd);
int image_file(scene *s, const char *path);
int perlin_texture(scene *s, noise_step step, float scale);

int lambertian(scene *s, int albedo);
int matte(scene *s, float red, float green, float blue);
int metal(scene *s, int albedo, float fuzz);
int dielectric(scene *s, float refraction_index);
int diffuse_light(scene *s, int emitted);
int white_light(scene *s, float brightness);
int isotropic(scene *s, int albedo);

hittable sphere_at(float3 center, float radius, int mat);
hittable box_between(float3 a, float3 b, int mat);
hittable instance(hittable object, float rotate_y_degrees, float3 translate);
hittable constant_medium(hittable boundary, float density);

int add_sphere(scene *s, float3 center, float radius, int mat);
int add_quad(scene *s, float3 Q, float3 u, float3 v, int mat);

/* Beyond the book. A `shaped_by` is a texture that field() returned. */
int field(scene *s, field_texture described);
int bumped(scene *s, int mat, int shaped_by, float height);
hittable noisy_medium(hittable boundary, float densest, int shaped_by);
hittable isosurface(hittable boundary, int shaped_by);

/* About 1000 away, and so wide that paths find it by chance. */
int add_sun(scene *s, float3 center, float brightness);

#endif
