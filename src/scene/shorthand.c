#include "scene/shorthand.h"

#include "production/materials/kinds.h"
#include "production/textures/image_with_alpha.h"

#include "base/memory.h"
#include "scene/transform.h"
#include "tracer/hittable.h"

#include <stdlib.h>

void look(scene *s, float3 from, float3 at, float vfov)
{
    s->camera.lookfrom = from;
    s->camera.lookat = at;
    s->camera.vfov = vfov;
}

texture_id solid_color(scene *s, float red, float green, float blue)
{
    return add_texture(s, (texture){TEXTURE_SOLID, .solid_color = {red, green, blue}});
}

texture_id checker(scene *s, float scale, texture_id even, texture_id odd)
{
    return add_texture(s, (texture){TEXTURE_CHECKER, .checker = {scale, even, odd}});
}

texture_id image_file(scene *s, const char *path)
{
    image_texture *picture = scene_allocated(s, calloc(1, sizeof(image_with_alpha)));
    if (picture)
        picture->is_earth = path == EARTH_MAP;
    if (picture && path)
        picture->path = scene_allocated(s, copy_of_text(path));
    return add_texture(s, (texture){TEXTURE_IMAGE, .image = picture});
}

material_id material_with(scene *s, material_kind kind, texture_id tex, float number)
{
    material_description mat = {{.texture = tex}, kind, .bump = {NO_TEXTURE}};
    if (any(is_glass_kind((int)kind)))
        mat.settings.refraction_index = number;
    else
        mat.settings.fuzz = number;
    return add_material(s, mat);
}

material_id lambertian(scene *s, texture_id albedo)
{
    return material_with(s, MATERIAL_LAMBERTIAN, albedo, 0);
}

material_id matte(scene *s, float red, float green, float blue)
{
    return lambertian(s, solid_color(s, red, green, blue));
}

material_id metal(scene *s, texture_id albedo, float fuzz)
{
    return material_with(s, MATERIAL_METAL, albedo, fuzz);
}

material_id dielectric(scene *s, float refraction_index)
{
    return material_with(s, MATERIAL_DIELECTRIC, (texture_id){NO_TEXTURE}, refraction_index);
}

material_id diffuse_light(scene *s, texture_id emit)
{
    return material_with(s, MATERIAL_DIFFUSE_LIGHT, emit, 0);
}

material_id white_light(scene *s, float brightness)
{
    return diffuse_light(s, solid_color(s, brightness, brightness, brightness));
}

material_id isotropic(scene *s, texture_id albedo)
{
    return material_with(s, MATERIAL_ISOTROPIC, albedo, 0);
}

object_description shape_with(shape_kind kind, const void *settings, size_t size, material_id mat)
{
    object_description object = {
        .kind = kind, .material = mat, .shaped_by = {NO_TEXTURE}, .place = UNMOVED};
    memcpy(object.settings, settings, size);
    return object;
}

object_description sphere_at(float3 center, float radius, material_id mat)
{
    return moving_sphere(center, (float3){0, 0, 0}, radius, mat);
}

object_description moving_sphere(float3 center, float3 motion, float radius, material_id mat)
{
    sphere_settings settings = {center, radius, motion};
    return shape_with(SHAPE_SPHERE, &settings, sizeof settings, mat);
}

object_description quad_at(float3 Q, float3 u, float3 v, material_id mat)
{
    plane_settings settings = {Q, u, v};
    return shape_with(SHAPE_QUAD, &settings, sizeof settings, mat);
}

object_description box_between(float3 a, float3 b, material_id mat)
{
    box_settings settings = {a, b};
    return shape_with(SHAPE_BOX, &settings, sizeof settings, mat);
}

object_description instance(object_description object, float rotate_y_degrees, float3 translate)
{
    placement outer = book_placement(rotate_y_degrees, translate);
    object.place.rotate_y += rotate_y_degrees;
    object.place.translate = vec3_lane(to_world_space(outer, vec3_of(object.place.translate)), 0);
    return object;
}

object_description constant_medium(object_description boundary, float density)
{
    boundary.interior = INTERIOR_CONSTANT_MEDIUM;
    boundary.density = density;
    return boundary;
}

object_description aimed_at(object_description object)
{
    object.aimed_at = true;
    return object;
}

void add_sphere(scene *s, float3 center, float radius, material_id mat)
{
    add_object(s, sphere_at(center, radius, mat));
}

void add_quad(scene *s, float3 Q, float3 u, float3 v, material_id mat)
{
    add_object(s, quad_at(Q, u, v, mat));
}

material_id bumped(scene *s, material_id mat, texture_id shaped_by, float height)
{
    if (!s->failed) {
        s->materials[mat.index].bump = shaped_by;
        s->materials[mat.index].bump_height = height;
    }
    return mat;
}

object_description noisy_medium(object_description boundary, float densest, texture_id shaped_by)
{
    boundary.interior = INTERIOR_NOISY_MEDIUM;
    boundary.density = densest;
    boundary.shaped_by = shaped_by;
    return boundary;
}

object_description isosurface(object_description boundary, texture_id shaped_by)
{
    boundary.interior = INTERIOR_ISOSURFACE;
    boundary.shaped_by = shaped_by;
    return boundary;
}

void add_sun(scene *s, float3 center, float brightness)
{
    texture_id warm = solid_color(s, brightness, 0.88f * brightness, 0.7f * brightness);
    add_sphere(s, center, 480, diffuse_light(s, warm));
}
