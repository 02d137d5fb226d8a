#include "tracer/shorthand.h"

#include "base/memory.h"

#include <stdlib.h>

void look(scene *s, float3 from, float3 at, float vfov)
{
    s->camera.lookfrom = from;
    s->camera.lookat = at;
    s->camera.vfov = vfov;
}

int solid_color(scene *s, float red, float green, float blue)
{
    return add_texture(s, (texture){TEXTURE_SOLID, .solid_color = {red, green, blue}});
}

int checker(scene *s, float scale, int even, int odd)
{
    return add_texture(s, (texture){TEXTURE_CHECKER, .checker = {scale, even, odd}});
}

int image_file(scene *s, const char *path)
{
    image_texture *picture = scene_allocated(s, calloc(1, sizeof *picture));
    if (picture && path)
        picture->path = scene_allocated(s, copy_of_text(path));
    return add_texture(s, (texture){TEXTURE_IMAGE, .image = picture});
}

int perlin_texture(scene *s, noise_step step, float scale)
{
    perlin *noise = scene_allocated(s, aligned_zeroed(sizeof *noise));
    if (noise)
        perlin_generate(noise, lattice_of_step(step), &s->random);
    noise_texture wrapper = {noise, step, scale, .octaves = 7, .turbulence = 10};
    return add_texture(s, (texture){TEXTURE_NOISE, .noise = wrapper});
}

int lambertian(scene *s, int albedo)
{
    return add_material(s, (material){MATERIAL_LAMBERTIAN, .texture = albedo});
}

int matte(scene *s, float red, float green, float blue)
{
    return lambertian(s, solid_color(s, red, green, blue));
}

int metal(scene *s, int albedo, float fuzz)
{
    return add_material(s, (material){MATERIAL_METAL, albedo, .fuzz = fuzz});
}

int dielectric(scene *s, float refraction_index)
{
    int clear = solid_color(s, 1, 1, 1);
    return add_material(
        s, (material){MATERIAL_DIELECTRIC, clear, .refraction_index = refraction_index});
}

int diffuse_light(scene *s, int emitted)
{
    return add_material(s, (material){MATERIAL_DIFFUSE_LIGHT, .texture = emitted});
}

int white_light(scene *s, float brightness)
{
    return diffuse_light(s, solid_color(s, brightness, brightness, brightness));
}

int isotropic(scene *s, int albedo)
{
    return add_material(s, (material){MATERIAL_ISOTROPIC, .texture = albedo});
}

hittable sphere_at(float3 center, float radius, int mat)
{
    return (hittable){SHAPE_SPHERE, .sphere = {.center = center, .radius = radius},
                      .material = mat};
}

hittable box_between(float3 a, float3 b, int mat)
{
    return (hittable){SHAPE_BOX, .box = {a, b}, .material = mat};
}

hittable instance(hittable object, float rotate_y_degrees, float3 translate)
{
    object.rotate_y = rotate_y_degrees;
    object.translate = translate;
    return object;
}

hittable constant_medium(hittable boundary, float density)
{
    boundary.filling = FILLING_CONSTANT_MEDIUM;
    boundary.density = density;
    return boundary;
}

int add_sphere(scene *s, float3 center, float radius, int mat)
{
    return add_object(s, sphere_at(center, radius, mat));
}

int add_quad(scene *s, float3 Q, float3 u, float3 v, int mat)
{
    return add_object(s, (hittable){SHAPE_QUAD, .quad = {Q, u, v}, .material = mat});
}

int field(scene *s, field_texture described)
{
    field_texture *copy = scene_allocated(s, malloc(sizeof *copy));
    if (copy) {
        *copy = described;
        s->failed |= !field_texture_prepare(copy, &s->failure);
    }
    return add_texture(s, (texture){TEXTURE_FIELD, .field = copy});
}

int bumped(scene *s, int mat, int shaped_by, float height)
{
    if (!s->failed) {
        s->materials[mat].bump = shaped_by;
        s->materials[mat].bump_height = height;
    }
    return mat;
}

hittable noisy_medium(hittable boundary, float densest, int shaped_by)
{
    boundary.filling = FILLING_NOISY_MEDIUM;
    boundary.density = densest;
    boundary.field = shaped_by;
    return boundary;
}

hittable isosurface(hittable boundary, int shaped_by)
{
    boundary.filling = FILLING_ISOSURFACE;
    boundary.field = shaped_by;
    return boundary;
}

int add_sun(scene *s, float3 center, float brightness)
{
    int warm = solid_color(s, brightness, 0.88f * brightness, 0.7f * brightness);
    return add_sphere(s, center, 480, diffuse_light(s, warm));
}
