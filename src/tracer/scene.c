#include "tracer/scene.h"

#include "base/memory.h"

#include <stdlib.h>

const char *const shape_names[] = {"sphere", "quad", "box"};
const char *const material_names[] = {"lambertian", "metal", "dielectric", "diffuse_light",
                                      "isotropic"};

void scene_start(scene *s, generator source)
{
    *s = (scene){.camera = camera_defaults(), .t_min = 0.001f};
    book_random_start(&s->random, source);
}

static void texture_free(texture *tex)
{
    if (tex->kind == TEXTURE_NOISE)
        aligned_free(tex->noise.noise);
    if (tex->kind == TEXTURE_FIELD && tex->field) {
        field_texture_release(tex->field);
        free(tex->field);
    }
    if (tex->kind == TEXTURE_IMAGE && tex->image) {
        free(tex->image->path);
        free(tex->image->bytes);
        free(tex->image);
    }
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

void scene_set_time(scene *s, float seconds)
{
    s->time = seconds;
    for (int i = 0; i < s->texture_count && !s->failed; i++)
        if (s->textures[i].kind == TEXTURE_FIELD)
            s->textures[i].field->time = seconds;
}

void *scene_allocated(scene *s, void *memory)
{
    if (!memory) {
        s->failed = true;
        error_describe(&s->failure, "not enough memory for the scene");
    }
    return memory;
}

static void *append(scene *s, void *items, int *count, const void *item, size_t size)
{
    char *grown = scene_allocated(s, array_grow(items, *count, size));
    if (!grown)
        return items;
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
