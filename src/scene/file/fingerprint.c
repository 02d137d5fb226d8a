/* It follows the tables of keys, so whatever a scene file can say is hashed with no word here. It
 * takes values and never addresses, padding, places in lists or the names of files. */
#include "scene/file/fingerprint.h"

#include "production/lights/sky_map.h"
#include "production/mesh/mesh.h"
#include "production/textures/image_with_alpha.h"
#include "scene/far_places.h"
#include "scene/file/scene_file.h"

#include <stdlib.h>

typedef struct {
    const scene *scene;
    uint64_t *textures, *meshes; /* the hash of each, or 0 until it is first needed */
    bool is_far;
} hasher;

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9e3779b97f4a7c15U + 1;
    return hash ^ hash >> 32;
}

static uint64_t mix_point(uint64_t hash, const double point[3])
{
    uint64_t bits[3];
    memcpy(bits, point, sizeof bits);
    return mix(mix(mix(hash, bits[0]), bits[1]), bits[2]);
}

/* For anything made wholly of 32-bit numbers. Their order of bytes does not matter. */
static uint64_t mix_numbers(uint64_t hash, const void *numbers, size_t size)
{
    for (size_t at = 0; numbers && at < size; at += sizeof(uint32_t)) {
        uint32_t bits;
        memcpy(&bits, (const char *)numbers + at, sizeof bits);
        hash = mix(hash, bits);
    }
    return mix(hash, numbers ? size : 0);
}

static uint64_t mix_bytes(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t at = 0; at < size; at++)
        hash = mix(hash, ((const uint8_t *)bytes)[at]);
    return mix(hash, size);
}

static uint64_t mix_text(uint64_t hash, const char *text)
{
    return mix_bytes(hash, text, text ? strlen(text) : 0);
}

static uint64_t mix_image(uint64_t hash, const image_texture *picture)
{
    size_t count = (size_t)picture->width * (size_t)picture->height * 3;
    hash = mix(hash, (uint64_t)picture->width);
    if (!picture->light && !picture->is_earth)
        hash = mix_numbers(hash, picture->linear, sizeof picture->linear);
    return picture->light ? mix_numbers(hash, picture->light, count * sizeof(float))
                          : mix_bytes(hash, picture->bytes, picture->bytes ? count : 0);
}

static uint64_t mix_alpha(uint64_t hash, const image_texture *picture)
{
    const uint16_t *alpha = alpha_of(picture);
    for (size_t i = 0; alpha && i < (size_t)picture->width * (size_t)picture->height; i++)
        hash = mix(hash, alpha[i]);
    return hash;
}

static uint64_t mix_background(uint64_t hash, const background *behind, const sky_map *sky)
{
    if (!sky)
        return behind->is_sky ? mix(hash, 1) : mix_numbers(hash, &behind->color, sizeof(float3));
    const float settings[] = {sky->rotate_y, sky->strength};
    return mix_image(mix_numbers(hash, settings, sizeof settings), &sky->image);
}

static uint64_t mix_named_numbers(uint64_t hash, const formula_numbers *numbers)
{
    for (int i = 0; i < numbers->count; i++)
        hash = mix_numbers(mix_text(hash, numbers->items[i].name), &numbers->items[i].value,
                           sizeof numbers->items[i].value);
    return hash;
}

// NOLINTBEGIN(misc-no-recursion): a texture may name others, and the reader refuses a circle
static uint64_t hash_form(const hasher *h, form f, const void *entry);

static uint64_t hash_texture(const hasher *h, int index)
{
    if (index == NO_TEXTURE)
        return 0;
    const texture *tex = &h->scene->textures[index];
    if (tex->kind == TEXTURE_SOLID)
        return mix_numbers(0, &tex->solid_color, sizeof(float3));
    if (!h->textures[index]) {
        texture_entry entry = texture_as_written(tex);
        /* A map of the user's counts as any image does, and our own by its type alone. */
        form f = texture_form(entry.file ? TEXTURE_IMAGE : type_of_texture(tex));
        bool is_own_map = tex->kind == TEXTURE_IMAGE && !entry.file;
        uint64_t hash = is_own_map ? mix_text(0, f.type) : hash_form(h, f, &entry);
        if (tex->kind == TEXTURE_IMAGE)
            hash = mix_alpha(mix_image(hash, tex->image), tex->image);
        h->textures[index] = hash;
    }
    return h->textures[index];
}

static uint64_t hash_material(const hasher *h, int index)
{
    if (index == MESH_OWN_MATERIAL)
        return 0;
    material_description mat = material_as_written(&h->scene->materials[index]);
    form f = material_form((int)mat.kind);
    for (int list = 0; list < KEY_LISTS && !mat.has_opacity; list++)
        if (key_among(f.keys[list], "opacity")) /* stored checkpoints have no such key */
            f.keys[list] = NULL;
    return hash_form(h, f, &mat);
}

/* What the scene's own material cannot say. Settings that are 0 leave the hash as it is. */
static uint64_t mix_image_settings(uint64_t hash, const mesh_material *own)
{
    const float settings[] = {(float)own->wraps[0], own->image_base,
                              own->transparency,    own->ignores_alpha,
                              own->alpha_cutoff,    own->mask_path ? 1.0f : 0.0f,
                              (float)own->wraps[1], (float)own->map.width};
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
        if (settings[i] != 0)
            hash = mix_numbers(mix(hash, i), &settings[i], sizeof *settings);
    size_t texels = (size_t)own->map.width * (size_t)own->map.height;
    return own->map.places ? mix_bytes(hash, own->map.places, texels) : hash;
}

static uint64_t hash_mesh(const hasher *h, const mesh *m)
{
    size_t corners = (size_t)m->position_count;
    uint64_t hash = mix_numbers(0, m->positions, corners * sizeof *m->positions);
    if (m->middle[0] != 0 || m->middle[1] != 0 || m->middle[2] != 0)
        hash = mix_point(hash, m->middle);
    hash = mix_numbers(hash, m->colors, corners * sizeof *m->colors);
    hash = mix_numbers(hash, m->normals, (size_t)m->normal_count * sizeof *m->normals);
    hash = mix_numbers(hash, m->uvs, (size_t)m->uv_count * sizeof *m->uvs);
    hash = mix_numbers(hash, m->triangles, (size_t)m->triangle_count * sizeof *m->triangles);
    if (m->is_turned)
        hash = mix_bytes(hash, m->is_turned, (size_t)m->triangle_count);
    for (int i = 0; m->needs_own_materials && i < m->material_count; i++) {
        const float3 colors[] = {m->materials[i].diffuse, m->materials[i].emitted};
        hash = mix(mix_numbers(hash, colors, sizeof colors), m->materials[i].uses_vertex_colors);
        hash = mix_image_settings(mix(hash, hash_material(h, m->first_material + i)),
                                  &m->materials[i]);
    }
    return hash;
}

/* 0 for an image, whose pixels are hashed with its texture. */
static uint64_t hash_file(const hasher *h, const char *path)
{
    for (int i = 0; i < h->scene->mesh_count; i++) {
        if (h->scene->meshes[i]->path == path) {
            if (!h->meshes[i])
                h->meshes[i] = hash_mesh(h, h->scene->meshes[i]);
            return h->meshes[i];
        }
    }
    return 0;
}

/* There is no default, so the compiler asks for each new kind of key. */
static uint64_t mix_key(const hasher *h, uint64_t hash, const file_key *k, const void *entry)
{
    const void *value = (const char *)entry + k->offset;
    if (k->is_point && h->is_far) {
        double point[3];
        point_of_key(k, entry, point);
        return mix_point(hash, point);
    }
    uint64_t bits;
    switch (k->kind) {
    case KEY_BOOL:
        return mix(hash, *(const bool *)value);
    case KEY_INT:
    case KEY_SEED:
    case KEY_CHOICE:
    case KEY_FLOAT:
        return mix_numbers(hash, value, sizeof(float));
    case KEY_DOUBLE:
        memcpy(&bits, value, sizeof bits);
        return mix(hash, bits);
    case KEY_VECTOR:
    case KEY_SCALE:
        return mix_numbers(hash, value, sizeof(float3));
    case KEY_NUMBERS:
        return mix_named_numbers(hash, value);
    case KEY_FORMULA:
        return mix_text(hash, *(const char *const *)value);
    case KEY_BACKGROUND:
        return mix_background(hash, value, h->scene->sky);
    case KEY_PATH:
        return mix(hash, hash_file(h, *(const char *const *)value));
    case KEY_TEXTURE:
        return mix(hash, hash_texture(h, *(const int *)value));
    case KEY_MATERIAL:
        return mix(hash, hash_material(h, *(const int *)value));
    case KEY_OBJECTS: /* a group's members are in the scene's own list */
        break;
    }
    return hash;
}

static uint64_t mix_keys(const hasher *h, uint64_t hash, const file_key *keys, const void *entry)
{
    for (const file_key *k = keys; k && k->name; k++)
        hash = mix_key(h, hash, k, entry);
    return hash;
}

static uint64_t hash_form(const hasher *h, form f, const void *entry)
{
    uint64_t hash = mix_text(0, f.type);
    for (int list = 0; list < KEY_LISTS; list++)
        hash = mix_keys(h, hash, f.keys[list], entry);
    return hash;
}
// NOLINTEND(misc-no-recursion)

static uint64_t hash_object(const hasher *h, const object_description *object)
{
    object_entry entry = object_as_written(object);
    uint64_t hash = hash_form(h, object_form((int)entry.object.kind), &entry);
    for (const placing *group = entry.object.place.group; group; group = group->group)
        hash = mix_keys(h, hash, object_form(FORM_GROUP).keys[0],
                        &(object_entry){.object.place = *group});
    return hash;
}

static uint64_t mix_settings(const hasher *h, uint64_t hash)
{
    scene s = *h->scene;
    render_settings how = h->scene->render;
    s.camera.samples_per_pixel = 0; /* these three change no sample */
    s.camera.gamma = false;
    how.finish = (finish_settings){0};
    hash = mix_text(hash, generator_name(h->scene->random.source));
    hash = mix_key(h, hash, &time_key, h->scene);
    return mix_keys(h, mix_keys(h, hash, camera_keys, &s), render_keys, &how);
}

bool scene_fingerprint(const scene *s, uint64_t salt, uint64_t *result, error *why)
{
    uint64_t *known = calloc((size_t)s->texture_count + (size_t)s->mesh_count + 1, sizeof *known);
    if (!known)
        return FAILED(why, "not enough memory");
    const hasher h = {s, known, known + s->texture_count, site_of(s).is_far};
    *result = mix_settings(&h, salt);
    for (int i = 0; i < s->object_count; i++)
        *result = mix(*result, hash_object(&h, &s->objects[i]));
    free(known);
    return true;
}
