#include "scene/file/scene_file.h"

#include "base/escape.h"
#include "base/yaml_number.h"
#include "production/lights/sky_map.h"
#include "production/mesh/mesh.h"
#include "scene/far_places.h"
#include "scene/formula_texture.h"

#include <stdlib.h>

typedef struct {
    const scene *scene;
    buffer *out;
    int *uses; /* by material: how many objects have it */
    bool is_far;
} writer;

static void print_number(const writer *w, double value, bool is_float)
{
    if (value == 16.0 / 9)
        buffer_print(w->out, "16/9");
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

int type_of_texture(const texture *tex)
{
    bool is_earth = tex->kind == TEXTURE_IMAGE && tex->image->is_earth;
    return is_earth ? FORM_EARTH : (int)tex->kind;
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
    int type = type_of_texture(&all[index]);
    for (int i = 0; i < index; i++)
        number += type_of_texture(&all[i]) == type;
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

static void print_sky(const writer *w, const sky_map *sky)
{
    buffer_print(w->out, "{type: image, file: ");
    print_json_text(w->out, sky->image.path);
    buffer_print(w->out, ", rotate_y: ");
    print_number(w, sky->rotate_y, true);
    buffer_print(w->out, ", strength: ");
    print_number(w, sky->strength, true);
    buffer_print(w->out, "}");
}

static bool is_all(const float3 *v, float value)
{
    return v->x == value && v->y == value && v->z == value;
}

static void print_scale(const writer *w, const float3 *scale)
{
    if (is_all(scale, scale->x))
        print_number(w, scale->x, true);
    else
        print_floats(w, scale, 3);
}

static void print_background(const writer *w, const background *behind)
{
    if (w->scene->sky)
        print_sky(w, w->scene->sky);
    else if (behind->is_sky)
        buffer_print(w->out, "sky");
    else
        print_floats(w, &behind->color, 3);
}

static void print_value(const writer *w, const file_key *k, const void *value)
{
    const int *whole = value;
    if (k->kind == KEY_FLOAT || k->kind == KEY_DOUBLE)
        print_number(w, k->kind == KEY_FLOAT ? *(const float *)value : *(const double *)value,
                     k->kind == KEY_FLOAT);
    else if (k->kind == KEY_INT || k->kind == KEY_SEED)
        buffer_print(w->out, "%u", (unsigned)*whole);
    else if (k->kind == KEY_BOOL)
        buffer_print(w->out, *(const bool *)value ? "true" : "false");
    else if (k->kind == KEY_CHOICE)
        buffer_print(w->out, "%s", k->names[*whole]);
    else if (k->kind == KEY_SCALE)
        print_scale(w, value);
    else if (k->kind == KEY_BACKGROUND)
        print_background(w, value);
    else if (k->kind == KEY_VECTOR)
        print_floats(w, value, 3);
    else if (k->kind == KEY_NUMBERS)
        print_named_numbers(w, value);
    else if (k->kind == KEY_PATH || k->kind == KEY_FORMULA)
        print_json_text(w->out, *(const char *const *)value);
    else if (k->kind == KEY_TEXTURE)
        print_texture_name(w, *whole);
}

static void print_key(const writer *w, const file_key *k, const void *entry)
{
    if (!k->is_point || !w->is_far) {
        print_value(w, k, (const char *)entry + k->offset);
        return;
    }
    double point[3];
    point_of_key(k, entry, point);
    for (int i = 0; i < 3; i++) {
        buffer_print(w->out, i ? ", " : "[");
        print_number(w, point[i], false);
    }
    buffer_print(w->out, "]");
}

static bool is_unset(const writer *w, const file_key *k, const void *entry)
{
    if (k->is_point && w->is_far && !k->required) {
        double point[3];
        point_of_key(k, entry, point);
        return point[0] == 0 && point[1] == 0 && point[2] == 0;
    }
    const void *value = (const char *)entry + k->offset;
    const float *v = value;
    if (k->required || k->kind == KEY_TEXTURE)
        return k->kind == KEY_TEXTURE && *(const int *)value == NO_TEXTURE;
    if (k->kind == KEY_BOOL)
        return !*(const bool *)value;
    if (k->kind == KEY_MATERIAL)
        return *(const int *)value == MESH_OWN_MATERIAL;
    if (k->kind == KEY_VECTOR || k->kind == KEY_SCALE)
        return is_all(value, k->kind == KEY_SCALE ? 1 : 0);
    return k->kind == KEY_FLOAT && v[0] == 0;
}

/* On one line, without the options that are zero, and without its closing brace. */
static void print_inline(const writer *w, form f, const void *entry)
{
    buffer_print(w->out, "{type: %s", f.type);
    for (int list = 0; list < KEY_LISTS; list++) {
        for (const file_key *k = f.keys[list]; k && k->name; k++) {
            if (!is_unset(w, k, entry)) {
                buffer_print(w->out, ", %s: ", k->name);
                print_key(w, k, entry);
            }
        }
    }
}

static void print_line(const writer *w, const char *indent, const file_key *k, const void *entry)
{
    buffer_print(w->out, "%s%s: ", indent, k->name);
    print_key(w, k, entry);
    buffer_print(w->out, "\n");
}

texture_entry texture_as_written(const texture *tex)
{
    texture_entry entry = {.texture = *tex};
    if (tex->kind == TEXTURE_NOISE)
        entry.draws_before = tex->noise.draws_before;
    if (formula_of(tex)) {
        entry.formula = formula_of(tex)->source;
        entry.draws_before = formula_of(tex)->draws_before;
    }
    if (tex->kind == TEXTURE_IMAGE)
        entry.file = tex->image->path;
    return entry;
}

static void print_texture(const writer *w, int index)
{
    const texture *tex = &w->scene->textures[index];
    form f = texture_form(type_of_texture(tex));
    texture_entry entry = texture_as_written(tex);
    buffer_print(w->out, "  ");
    print_texture_name(w, index);
    buffer_print(w->out, ":\n    type: %s\n", f.type);
    for (const file_key *k = f.keys[0]; k && k->name; k++)
        if (k->kind == KEY_PATH
                ? entry.file != NULL
                : tex->kind != TEXTURE_NOISE || step_has_key(tex->noise.step, k->name))
            print_line(w, "    ", k, &entry);
    if (tex->space != SPACE_WORLD)
        print_line(w, "    ", f.keys[1], &entry);
}

material_description material_as_written(const material_description *described)
{
    material_description mat = *described;
    mat.bump.index = mat.bump_height != 0 ? mat.bump.index : NO_TEXTURE;
    mat.opacity.index = mat.has_opacity ? mat.opacity.index : NO_TEXTURE;
    return mat;
}

static void print_material(const writer *w, int index)
{
    material_description mat = material_as_written(&w->scene->materials[index]);
    print_inline(w, material_form((int)mat.kind), &mat);
    buffer_print(w->out, "}");
}

/* `uses` ends up holding the number in each shared material's name, and 0 for the others. */
static void print_shared_materials(const writer *w)
{
    const scene *s = w->scene;
    for (int i = 0; i < s->object_count; i++)
        if (s->objects[i].material.index != MESH_OWN_MATERIAL)
            w->uses[s->objects[i].material.index]--;
    for (int i = 0, named = 0; i < s->object_count; i++) {
        int index = s->objects[i].material.index;
        if (index == MESH_OWN_MATERIAL)
            continue;
        if (w->uses[index] < -1) {
            w->uses[index] = ++named;
            buffer_print(w->out, "%s  material%d: ", named == 1 ? "\nmaterials:\n" : "", named);
            print_material(w, index);
            buffer_print(w->out, "\n");
        }
        w->uses[index] += w->uses[index] == -1;
    }
}

object_entry object_as_written(const object_description *object)
{
    return (object_entry){*object, object->mesh ? object->mesh->path : NULL};
}

/* Of the dash before an item that has so many groups round it. */
static int indent_within(int groups)
{
    return 2 + 4 * groups;
}

static void print_object(const writer *w, const object_entry *entry, int groups)
{
    int index = entry->object.material.index;
    buffer_print(w->out, "%*s- ", indent_within(groups), "");
    print_inline(w, object_form((int)entry->object.kind), entry); /* ends with the material's key */
    if (index != MESH_OWN_MATERIAL && w->uses[index])
        buffer_print(w->out, "material%d", w->uses[index]);
    else if (index != MESH_OWN_MATERIAL)
        print_material(w, index);
    buffer_print(w->out, "}\n");
}

/* The book's two keys are always there. */
static void open_group(const writer *w, const placing *place, int groups)
{
    const object_entry entry = {.object.place = *place};
    int indent = indent_within(groups);
    buffer_print(w->out, "%*s- type: group\n", indent, "");
    for (const file_key *k = object_form(FORM_GROUP).keys[0]; k->name; k++) {
        bool is_books = strcmp(k->name, "rotate_y") == 0 || strcmp(k->name, "translate") == 0;
        if (is_books || !is_unset(w, k, &entry)) {
            buffer_print(w->out, "%*s", indent, "");
            print_line(w, "  ", k, &entry);
        }
    }
    buffer_print(w->out, "%*s  objects:\n", indent, "");
}

static bool is_in_group(const object_description *object, const placing *group)
{
    const placing *outer = object ? object->place.group : NULL;
    while (outer && outer != group)
        outer = outer->group;
    return outer != NULL;
}

/* Opens those that the object before has not left open. Returns how deep they are nested. */
// NOLINTNEXTLINE(misc-no-recursion): the reader limits that depth
static int open_groups(const writer *w, const placing *innermost, const object_description *before)
{
    if (!innermost)
        return 0;
    int outer = open_groups(w, innermost->group, before);
    if (!is_in_group(before, innermost))
        open_group(w, innermost, outer);
    return outer + 1;
}

static bool is_lone_instance(const object_description *object)
{
    return !object->place.group && is_book_instance(object);
}

static bool same_instance(const writer *w, const object_description *a, const object_description *b)
{
    if (!b || !is_lone_instance(b))
        return false;
    for (int i = 0; w->is_far && i < 3; i++)
        if (a->place.translate_rest[i] != b->place.translate_rest[i])
            return false;
    float3 p = a->place.translate, q = b->place.translate;
    return a->place.rotate_y == b->place.rotate_y && p.x == q.x && p.y == q.y && p.z == q.z;
}

/* The book's instances do not remember their groups, so neighbours in one place are given one. */
static void print_instance(const writer *w, const object_description *object,
                           const object_description *before, const object_description *after)
{
    object_entry entry = object_as_written(object);
    bool is_moved = !same_instance(w, object, &(object_description){.place = UNMOVED});
    bool follows = is_moved && same_instance(w, object, before);
    bool is_grouped = follows || (is_moved && same_instance(w, object, after));
    if (is_grouped && !follows)
        open_group(w, &entry.object.place, 0);
    if (is_grouped)
        entry.object.place = UNMOVED;
    print_object(w, &entry, is_grouped ? 1 : 0);
}

static void print_objects(const writer *w)
{
    const scene *s = w->scene;
    buffer_print(w->out, "\nobjects:%s\n", s->object_count ? "" : " []");
    for (int i = 0; i < s->object_count; i++) {
        const object_description *object = &s->objects[i], *before = i > 0 ? object - 1 : NULL;
        if (!is_lone_instance(object)) {
            object_entry entry = object_as_written(object);
            print_object(w, &entry, open_groups(w, entry.object.place.group, before));
        } else {
            print_instance(w, object, before, i + 1 < s->object_count ? object + 1 : NULL);
        }
    }
}

/* The keys that only the first and third books use are left out where they have their defaults. */
static bool is_worth_printing(const writer *w, const file_key *k)
{
    const camera *cam = &w->scene->camera;
    if (k->offset == offsetof(camera, gamma))
        return !cam->gamma;
    if (k->offset == offsetof(camera, antialiasing))
        return !cam->antialiasing;
    return k->offset != offsetof(camera, pdf) || cam->pdf != PDF_NONE;
}

/* The textures of MTL files come back with their meshes. */
static void print_textures(const writer *w)
{
    const scene *s = w->scene;
    int count = s->texture_count - s->mesh_texture_count;
    for (int i = 0, named = 0; i < count; i++) {
        if (s->textures[i].kind != TEXTURE_SOLID) {
            buffer_print(w->out, "%s", named++ ? "" : "\ntextures:\n");
            print_texture(w, i);
        }
    }
}

static void print_render_settings(const writer *w)
{
    buffer_print(w->out, "\nrender:\n");
    for (const file_key *k = render_keys; k->name; k++)
        print_line(w, "  ", k, &w->scene->render);
}

static void print_sections(const writer *w)
{
    const scene *s = w->scene;
    buffer_print(w->out, "version: %d\nrand: \"%s\"\ntime: ", SCENE_FILE_VERSION,
                 generator_name(s->random.source));
    print_number(w, s->time, true);
    buffer_print(w->out, "\n\ncamera:\n");
    for (const file_key *k = camera_keys; k->name; k++)
        if (is_worth_printing(w, k))
            print_line(w, "  ", k, s);
    print_render_settings(w);
    print_textures(w);
    print_shared_materials(w);
    print_objects(w);
}

void dump_scene(const scene *s, buffer *out)
{
    writer w = {s, out, calloc((size_t)s->material_count + 1, sizeof(int)), site_of(s).is_far};
    if (w.uses)
        print_sections(&w);
    else
        out->failed = true;
    free(w.uses);
}
