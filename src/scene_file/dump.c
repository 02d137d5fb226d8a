#include "scene_file/scene_file.h"

#include "base/checksum.h"
#include "base/escape.h"
#include "base/yaml_number.h"
#include "scene/formula_texture.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    const scene *scene;
    buffer *out;
    bool for_fingerprint;
    int *uses; /* by material: how many objects have it */
} writer;

/* Checkpoints hold fingerprints, so the numbers in those must always be spelt as they are now. */
static void print_number(const writer *w, double value, bool is_float)
{
    if (value == 16.0 / 9)
        buffer_print(w->out, "16/9");
    else if (w->for_fingerprint)
        print_shortest_number(w->out, value, is_float);
    else
        print_yaml_number(w->out, value, is_float);
}

static void print_floats(const writer *w, const void *floats, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float value;
        memcpy(&value, (const char *)floats + i * sizeof value, sizeof value);
        buffer_print(w->out, i ? ", " : "[");
        print_number(w, value, true);
    }
    buffer_print(w->out, "]");
}

static int type_of_texture(const writer *w, const texture *tex)
{
    bool is_earth = tex->kind == TEXTURE_IMAGE && !tex->image->path && !w->for_fingerprint;
    return is_earth ? FORM_EARTH : formula_of(tex) ? FORM_FORMULA : (int)tex->kind;
}

/* Solid colours stand where they are used. Others are named by their type, and numbered. */
static void print_texture_name(const writer *w, int index)
{
    const texture *all = w->scene->textures;
    if (all[index].kind == TEXTURE_SOLID) {
        print_floats(w, &all[index].solid_color, 3);
        return;
    }
    int number = 1;
    int type = type_of_texture(w, &all[index]);
    for (int i = 0; i < index; i++)
        number += type_of_texture(w, &all[i]) == type;
    buffer_print(w->out, number > 1 ? "%s%d" : "%s", texture_form(type).type, number);
}

static void print_named_numbers(const writer *w, const formula_numbers *numbers)
{
    buffer_print(w->out, "{");
    for (int i = 0; i < numbers->count; i++) {
        buffer_print(w->out, "%s\"%s\": ", i ? ", " : "", numbers->items[i].name);
        print_number(w, numbers->items[i].value, true);
    }
    buffer_print(w->out, "}");
}

static void print_value(const writer *w, const file_key *k, const void *value)
{
    const int *whole = value;
    const color_ramp *ramp = value;
    const background *behind = value;
    if (k->kind == KEY_FLOAT || k->kind == KEY_DOUBLE)
        print_number(w, k->kind == KEY_FLOAT ? *(const float *)value : *(const double *)value,
                     k->kind == KEY_FLOAT);
    else if (k->kind == KEY_INT || k->kind == KEY_SEED)
        buffer_print(w->out, "%u", (unsigned)*whole);
    else if (k->kind == KEY_BOOL)
        buffer_print(w->out, *(const bool *)value ? "true" : "false");
    else if (k->kind == KEY_CHOICE)
        buffer_print(w->out, "%s", k->names[*whole]);
    else if (k->kind == KEY_BACKGROUND && behind->is_sky)
        buffer_print(w->out, "sky");
    else if (k->kind == KEY_VECTOR || k->kind == KEY_BACKGROUND)
        print_floats(w, k->kind == KEY_VECTOR ? value : &behind->color, 3);
    else if (k->kind == KEY_REPEAT)
        buffer_print(w->out, "[%d, %d, %d, %d]", whole[0], whole[1], whole[2], whole[3]);
    else if (k->kind == KEY_NUMBERS)
        print_named_numbers(w, value);
    else if (k->kind == KEY_PATH || k->kind == KEY_FORMULA)
        print_json_text(w->out, *(const char *const *)value);
    else if (k->kind == KEY_TEXTURE)
        print_texture_name(w, *whole);
    for (int i = 0; k->kind == KEY_RAMP && i < ramp->count; i++) {
        buffer_print(w->out, "\n      - ");
        print_floats(w, &ramp->stops[i], 4);
    }
}

static bool is_unset(const file_key *k, const void *value)
{
    const float *v = value;
    if (k->required || k->kind == KEY_TEXTURE)
        return k->kind == KEY_TEXTURE && *(const int *)value == NO_TEXTURE;
    if (k->kind == KEY_BOOL)
        return !*(const bool *)value;
    if (k->kind == KEY_VECTOR)
        return v[0] == 0 && v[1] == 0 && v[2] == 0;
    return k->kind == KEY_FLOAT && v[0] == 0;
}

/* On one line, without the options that are zero, and without its closing brace. */
static void print_inline(const writer *w, form f, const void *entry)
{
    buffer_print(w->out, "{type: %s", f.type);
    for (int list = 0; list < 2; list++) {
        for (const file_key *k = f.keys[list]; k && k->name; k++) {
            const void *value = (const char *)entry + k->offset;
            if (!is_unset(k, value)) {
                buffer_print(w->out, ", %s: ", k->name);
                print_value(w, k, value);
            }
        }
    }
}

static void print_line(const writer *w, const char *indent, const file_key *k, const void *entry)
{
    buffer_print(w->out, "%s%s:%s", indent, k->name, k->kind == KEY_RAMP ? "" : " ");
    print_value(w, k, (const char *)entry + k->offset);
    buffer_print(w->out, "\n");
}

static uint32_t checksum_of(const image_texture *picture)
{
    size_t count = (size_t)picture->width * (size_t)picture->height * 3;
    return picture->light ? crc32_add(0, picture->light, count * sizeof(float))
                          : crc32_add(0, picture->bytes, count);
}

static void print_texture(const writer *w, int index)
{
    const texture *tex = &w->scene->textures[index];
    form f = texture_form(type_of_texture(w, tex));
    texture_entry entry = {.texture = *tex};
    char digest[48];
    if (tex->kind == TEXTURE_NOISE)
        entry.draws_before = tex->noise.draws_before;
    if (tex->kind == TEXTURE_FIELD)
        entry.field = *tex->field;
    if (formula_of(tex)) {
        entry.formula = formula_of(tex)->source;
        entry.draws_before = formula_of(tex)->draws_before;
    }
    if (tex->kind == TEXTURE_IMAGE) {
        const image_texture *picture = tex->image;
        if (w->for_fingerprint)
            snprintf(digest, sizeof digest, "%d %lx", picture->width,
                     (unsigned long)checksum_of(picture));
        entry.file = w->for_fingerprint ? digest : picture->path;
    }
    buffer_print(w->out, "  ");
    print_texture_name(w, index);
    buffer_print(w->out, ":\n    type: %s\n", f.type);
    for (const file_key *k = f.keys[0]; k && k->name; k++)
        if (tex->kind != TEXTURE_NOISE || step_has_key(tex->noise.step, k->name))
            print_line(w, "    ", k, &entry);
    if (tex->space != SPACE_WORLD) /* stored fingerprints have no such line */
        print_line(w, "    ", f.keys[1], &entry);
}

static void print_material(const writer *w, int index)
{
    material_description mat = w->scene->materials[index];
    mat.bump.index = mat.bump_height != 0 ? mat.bump.index : NO_TEXTURE;
    print_inline(w, material_form((int)mat.kind), &mat);
    buffer_print(w->out, "}");
}

/* `uses` ends up holding the number in each shared material's name, and 0 for the others. */
static void print_shared_materials(const writer *w)
{
    const scene *s = w->scene;
    for (int i = 0; i < s->object_count; i++)
        w->uses[s->objects[i].material.index]--;
    for (int i = 0, named = 0; i < s->object_count; i++) {
        int index = s->objects[i].material.index;
        if (w->uses[index] < -1) {
            w->uses[index] = ++named;
            buffer_print(w->out, "%s  material%d: ", named == 1 ? "\nmaterials:\n" : "", named);
            print_material(w, index);
            buffer_print(w->out, "\n");
        }
        w->uses[index] += w->uses[index] == -1;
    }
}

static bool same_place(const hittable *a, const hittable *b)
{
    return a->rotate_y == b->rotate_y && a->translate.x == b->translate.x &&
           a->translate.y == b->translate.y && a->translate.z == b->translate.z;
}

static void print_objects(const writer *w)
{
    const scene *s = w->scene;
    buffer_print(w->out, "\nobjects:%s\n", s->object_count ? "" : " []");
    for (int i = 0; i < s->object_count; i++) {
        hittable object = s->objects[i];
        bool is_moved = !same_place(&object, &(hittable){.rotate_y = 0});
        bool follows = is_moved && i > 0 && same_place(&object, &s->objects[i - 1]);
        bool is_grouped = follows || (is_moved && i + 1 < s->object_count &&
                                      same_place(&object, &s->objects[i + 1]));
        if (is_grouped && !follows) {
            buffer_print(w->out, "  - type: group\n");
            for (const file_key *k = object_form(FORM_GROUP).keys[0]; k->kind != KEY_OBJECTS; k++)
                print_line(w, "    ", k, &object);
            buffer_print(w->out, "    objects:\n");
        }
        if (is_grouped) {
            object.rotate_y = 0;
            object.translate = (float3){0, 0, 0};
        }
        buffer_print(w->out, is_grouped ? "      - " : "  - ");
        print_inline(w, object_form((int)object.kind), &object); /* ends with the material's key */
        if (w->uses[object.material.index])
            buffer_print(w->out, "material%d", w->uses[object.material.index]);
        else
            print_material(w, object.material.index);
        buffer_print(w->out, "}\n");
    }
}

/* The keys that only the first and third books use are left out where they have their defaults. A
 * fingerprint leaves out what changes no sample. */
static bool is_worth_printing(const writer *w, const file_key *k)
{
    const camera *cam = &w->scene->camera;
    if (k->offset == offsetof(camera, samples_per_pixel))
        return !w->for_fingerprint;
    if (k->offset == offsetof(camera, gamma))
        return !cam->gamma && !w->for_fingerprint;
    if (k->offset == offsetof(camera, antialiasing))
        return !cam->antialiasing;
    return k->offset != offsetof(camera, pdf) || cam->pdf != PDF_NONE;
}

static void print_scene(const scene *s, bool for_fingerprint, buffer *out)
{
    writer w = {s, out, for_fingerprint, calloc((size_t)s->material_count + 1, sizeof(int))};
    out->failed |= !w.uses;
    if (!w.uses)
        return;
    buffer_print(out, "version: %d\nrand: \"%s\"\ntime: ", SCENE_FILE_VERSION,
                 generator_name(s->random.source));
    print_number(&w, s->time, true);
    buffer_print(out, "\n\ncamera:\n");
    for (const file_key *k = camera_keys; k->name; k++)
        if (is_worth_printing(&w, k))
            print_line(&w, "  ", k, &s->camera);
    for (int i = 0, named = 0; i < s->texture_count; i++) {
        if (s->textures[i].kind != TEXTURE_SOLID) {
            buffer_print(out, "%s", named++ ? "" : "\ntextures:\n");
            print_texture(&w, i);
        }
    }
    print_shared_materials(&w);
    print_objects(&w);
    free(w.uses);
}

void dump_scene(const scene *s, buffer *out)
{
    print_scene(s, false, out);
}

uint64_t scene_fingerprint(const scene *s, uint64_t salt)
{
    buffer text = {0};
    print_scene(s, true, &text);
    uint64_t hash = hash_bytes(salt, text.data, text.size);
    buffer_free(&text);
    return hash;
}
