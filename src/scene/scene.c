#include "scene/scene.h"

#include "base/memory.h"
#include "base/portable_math.h"
#include "production/lights/sky_map.h"
#include "production/textures/image_with_alpha.h"
#include "production/textures/timed_formula.h"
#include "scene/transform.h"

#include <stdlib.h>

void scene_start(scene *s, generator source)
{
    *s = (scene){.camera = camera_defaults()};
    book_random_start(&s->random, source);
}

static void texture_free(texture *tex)
{
    if (tex->kind == TEXTURE_NOISE)
        aligned_free(tex->noise.noise);
    if (tex->kind == TEXTURE_FORMULA && tex->other) {
        formula_free(tex->other->formula);
        free(tex->other);
    }
    if (tex->kind == TEXTURE_IMAGE && tex->image) {
        free(tex->image->path);
        if (!tex->image->is_borrowed) {
            free(tex->image->bytes);
            free(tex->image->light);
            free(((image_with_alpha *)tex->image)->alpha);
        }
        free(tex->image);
    }
}

void scene_free(scene *s)
{
    for (int i = 0; i < s->texture_count; i++)
        texture_free(&s->textures[i]);
    for (int i = 0; i < s->mesh_count; i++)
        mesh_release(s->meshes[i]);
    for (int i = 0; i < s->kept_count; i++)
        free(s->kept[i]);
    sky_map_free(s->sky);
    free(s->kept);
    free(s->meshes);
    free(s->textures);
    free(s->materials);
    free(s->objects);
    *s = (scene){0};
}

void scene_set_time(scene *s, float seconds)
{
    s->time = seconds;
    for (int i = 0; i < s->texture_count && !s->failed; i++)
        if (s->textures[i].kind == TEXTURE_FORMULA)
            s->textures[i].other->time = seconds;
}

void *scene_allocated(scene *s, void *memory)
{
    if (!memory) {
        s->failed = true;
        error_describe(&s->failure, "not enough memory for the scene");
    }
    return memory;
}

void *scene_keep(scene *s, const void *item, size_t size)
{
    void *copy = scene_allocated(s, MAKE_ROOM(s->kept, s->kept_count) ? malloc(size) : NULL);
    if (copy)
        s->kept[s->kept_count++] = memcpy(copy, item, size);
    return copy;
}

texture_id add_texture(scene *s, texture tex)
{
    texture_id added = {s->texture_count};
    if (scene_allocated(s, MAKE_ROOM(s->textures, s->texture_count)))
        s->textures[s->texture_count++] = tex;
    else
        texture_free(&tex);
    return added;
}

material_id add_material(scene *s, material_description mat)
{
    if (scene_allocated(s, MAKE_ROOM(s->materials, s->material_count)))
        s->materials[s->material_count++] = mat;
    return (material_id){s->material_count - 1};
}

void add_object(scene *s, object_description object)
{
    if (scene_allocated(s, MAKE_ROOM(s->objects, s->object_count)))
        s->objects[s->object_count++] = object;
}

void image_texture_fill(image_texture *image, int width, int height, uint8_t *bytes)
{
    image->width = width;
    image->height = height;
    image->bytes = bytes;
    image->light = NULL;
    image->is_borrowed = false;
    for (int byte = 0; byte < 256; byte++) {
        double value = byte / 255.0;
        image->linear[byte] = (float)(value * value * fifth_root(value)); /* a power of 2.2 */
    }
}

const timed_formula *timed_formula_of(const scene *s, texture_id id)
{
    bool is_formula = id.index != NO_TEXTURE && s->textures[id.index].kind == TEXTURE_FORMULA;
    return is_formula ? s->textures[id.index].other : NULL;
}
