#include "tracer/scene.h"

#include "base/memory.h"

#include <stdlib.h>

void scene_start(scene *s, generator source)
{
    *s = (scene){.camera = camera_defaults(), .t_min = 0.001f};
    book_random_start(&s->random, source);
}

static void texture_free(texture *tex)
{
    if (tex->kind == TEXTURE_NOISE)
        aligned_free(tex->noise.noise);
}

void scene_free(scene *s)
{
    for (int i = 0; i < s->texture_count; i++)
        texture_free(&s->textures[i]);
    free(s->textures);
    free(s->materials);
    free(s->objects);
    *s = (scene){0};
}

static void *append(scene *s, void *items, int *count, const void *item, size_t size)
{
    char *grown = array_grow(items, *count, size);
    if (!grown) {
        s->out_of_memory = true;
        return items;
    }
    memcpy(grown + (size_t)(*count)++ * size, item, size);
    return grown;
}

int add_texture(scene *s, texture tex)
{
    int index = s->texture_count;
    s->textures = append(s, s->textures, &s->texture_count, &tex, sizeof tex);
    if (s->texture_count == index)
        texture_free(&tex);
    return index;
}

int add_material(scene *s, material mat)
{
    s->materials = append(s, s->materials, &s->material_count, &mat, sizeof mat);
    return s->material_count - 1;
}

int add_object(scene *s, hittable object)
{
    s->objects = append(s, s->objects, &s->object_count, &object, sizeof object);
    return s->object_count - 1;
}

int solid_color(scene *s, float red, float green, float blue)
{
    return add_texture(s, (texture){TEXTURE_SOLID, .solid_color = {red, green, blue}});
}

int perlin_texture(scene *s, noise_step step, float scale)
{
    perlin *noise = aligned_zeroed(sizeof *noise);
    if (noise)
        perlin_generate(noise, lattice_of_step(step), &s->random);
    else
        s->out_of_memory = true;
    noise_texture wrapper = {noise, step, scale, .octaves = 7, .turbulence = 10};
    return add_texture(s, (texture){TEXTURE_NOISE, .noise = wrapper});
}

int lambertian(scene *s, int albedo)
{
    return add_material(s, (material){MATERIAL_LAMBERTIAN, .texture = albedo});
}

int add_sphere(scene *s, float3 center, float radius, int mat)
{
    return add_object(s, (hittable){SHAPE_SPHERE, .sphere = {.center = center, .radius = radius},
                                    .material = mat});
}
