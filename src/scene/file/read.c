/* From a document to a scene. */
#include "base/memory.h"
#include "base/words.h"
#include "production/lights/sky_map.h"
#include "scene/albedo.h"
#include "scene/far_places.h"
#include "scene/file/migrate.h"
#include "scene/file/values.h"
#include "scene/formula_texture.h"
#include "scene/models/nearby_files.h"
#include "scene/shorthand.h"

#include <stdlib.h>

enum { MOST_TEXTURES = 1000, MOST_OBJECTS = 2000000, IN_PROGRESS = -1 };

typedef struct {
    document *d;
    scene *s;
    int *made; /* by node: the index of its texture plus 1, or IN_PROGRESS; then the same for
                  materials */
    size_t node_count;
    int depth, patterned;
    buffer path;                        /* see path_of */
    texture_id patterns[MOST_TEXTURES]; /* the textures that are not solid */
} reader;

/* Textures hold textures and groups hold groups. `depth` bounds the recursion. */
// NOLINTBEGIN(misc-no-recursion)
static bool read_reference(reader *r, int n, const char *key, bool is_material, int *index);
static bool read_sky(reader *r, int n);

static bool refuse_key(const document *d, form f, int name, int value)
{
    /* What follows the comma in {value: turb(p, 7)} becomes a key without a value. */
    bool is_empty = node_at(d, value)->kind == NODE_TEXT && !*text_of(d, value);
    if (is_empty && f.keys[0] == texture_form(TEXTURE_FORMULA).keys[0])
        return FAILED_AT(d, name, "put a formula in quotes, as YAML ends it at a comma");
    suggestion search = {.typed = text_of(d, name)};
    buffer known = {0};
    for (int list = 0; list < KEY_LISTS; list++) {
        for (const file_key *k = f.keys[list]; k && k->name; k++) {
            suggestion_consider(&search, k->name);
            buffer_print(&known, "%s%s", known.size ? ", " : "its keys are ", k->name);
        }
    }
    error_describe(d->why, "unknown key '%.80s' in this %s", search.typed,
                   f.type                     ? f.type
                   : f.keys[0] == render_keys ? "render section"
                                              : "camera");
    suggestion_explain(&search, known.data, d->why);
    buffer_free(&known);
    locate(d, name);
    return false;
}

static bool read_value(reader *r, int n, const file_key *k, void *value)
{
    if (k->kind == KEY_BACKGROUND && node_at(r->d, n)->kind == NODE_MAPPING)
        return read_sky(r, n);
    return k->kind <= KEY_PATH ? read_plain_value(r->d, n, k, value)
                               : read_reference(r, n, k->name, k->kind == KEY_MATERIAL, value);
}

static bool read_form(reader *r, int n, form f, void *entry)
{
    const document *d = r->d;
    for (int i = 0; i < node_at(d, n)->count; i += 2) {
        int name = children_of(d, n)[i], value = children_of(d, n)[i + 1];
        const file_key *k = key_named(f, text_of(d, name));
        if (!k && (!f.type || strcmp(text_of(d, name), "type") != 0))
            return refuse_key(d, f, name, value);
        if (!k || k->kind == KEY_OBJECTS)
            continue;
        if (k->is_point ? !read_point(d, value, k, entry)
                        : !read_value(r, value, k, (char *)entry + k->offset))
            return false;
    }
    for (int list = 0; list < KEY_LISTS; list++)
        for (const file_key *k = f.keys[list]; k && k->name; k++)
            if (k->required && find_key(d, n, k->name) < 0)
                return FAILED_AT(d, n, "this %s needs '%s'", f.type, k->name);
    return true;
}

static int read_type(const document *d, int n, const char *what, form_family *family, int count)
{
    const char *names[TEXTURE_FORMS + ALL_MATERIAL_KINDS + OBJECT_FORMS];
    int types[COUNT_OF(names)], named = 0;
    for (int i = 0; i < count; i++) {
        names[named] = family(i).type;
        types[named] = i;
        named += names[named] != NULL;
    }
    int type = value_for(d, n, "type");
    if (type != NO_NODE) {
        int chosen = read_choice(d, type, "type", names, named);
        return chosen < 0 ? -1 : types[chosen];
    }
    error_describe(d->why, "%s needs a 'type', such as {type: %s, ...}", what, names[0]);
    locate(d, n);
    return -1;
}

static bool add_perlin(reader *r, int n, const texture_entry *entry, int *index)
{
    scene *s = r->s;
    noise_texture wanted = entry->texture.noise;
    for (int i = 0; i < node_at(r->d, n)->count; i += 2) {
        int name = children_of(r->d, n)[i];
        /* --set step=... may leave keys behind that it has no use for. */
        if (!step_has_key(wanted.step, text_of(r->d, name)) &&
            node_at(r->d, value_for(r->d, n, "step"))->line > 0)
            return FAILED_AT(r->d, name, "this step has no %s", text_of(r->d, name));
    }
    book_random_seek(&s->random, entry->draws_before);
    *index = perlin_texture(s, wanted.step, wanted.scale).index;
    if (!s->failed) {
        s->textures[*index].noise.octaves = wanted.octaves;
        s->textures[*index].noise.turbulence = wanted.turbulence;
    }
    return true;
}

/* A scene may name one image any number of times. */
static texture_id image_named(reader *r, const char *path, bool is_earth)
{
    for (int i = 0; i < r->patterned; i++) {
        const texture *tex = &r->s->textures[r->patterns[i].index];
        if (tex->kind != TEXTURE_IMAGE || tex->image->is_earth != is_earth)
            continue;
        const char *known = tex->image->path;
        if (path && known ? strcmp(path, known) == 0 : path == known)
            return r->patterns[i];
    }
    texture_id added = image_file(r->s, path);
    if (!r->s->failed)
        r->s->textures[added.index].image->is_earth = is_earth;
    return added;
}

/* A file's name is relative to the scene file. The result lasts until the next call. */
static const char *path_of(reader *r, const char *file)
{
    const char *own = r->d->from->path;
    bool is_absolute = file[0] == '/' || file[0] == '\\' || (file[0] && file[1] == ':');
    r->path.size = 0;
    buffer_print(&r->path, "%.*s%s", is_absolute ? 0 : (int)(without_folders(own) - own), own,
                 file);
    return scene_allocated(r->s, r->path.failed ? NULL : r->path.data) ? r->path.data : "";
}

static bool read_sky(reader *r, int n)
{
    sky_entry entry = SKY_DEFAULTS;
    if (read_type(r->d, n, "a background", sky_form, 1) < 0 ||
        !read_form(r, n, sky_form(0), &entry))
        return false;
    r->s->sky = sky_map_create(path_of(r, entry.file), entry.rotate_y, entry.strength);
    return r->s->sky || FAILED(r->d->why, "not enough memory for the scene");
}

static bool add_formula(reader *r, int n, const texture_entry *entry, int *index)
{
    *index = formula_texture(r->s, &entry->formula, entry->draws_before).index;
    return !r->s->failed || FAILED_AT(r->d, value_for(r->d, n, "value"), "in the formula, %s",
                                      r->s->failure.message);
}

static bool add_entry(reader *r, int n, int type, texture_entry *entry, int *index)
{
    if (type == TEXTURE_NOISE)
        return add_perlin(r, n, entry, index);
    if (type == TEXTURE_FORMULA)
        return add_formula(r, n, entry, index);
    entry->texture.kind = (texture_kind)type;
    if (type == TEXTURE_IMAGE || type == FORM_EARTH)
        *index =
            image_named(r, entry->file ? path_of(r, entry->file) : EARTH_MAP, type == FORM_EARTH)
                .index;
    else
        *index = add_texture(r->s, entry->texture).index;
    return true;
}

/* A bare colour has no key of its own, so a message names the one that it stands under. */
static bool read_texture(reader *r, int n, const char *key, int *index)
{
    file_key color_key = *texture_form(TEXTURE_SOLID).keys[0];
    color_key.name = key;
    bool is_color = node_at(r->d, n)->kind == NODE_LIST;
    int type =
        is_color ? TEXTURE_SOLID : read_type(r->d, n, "a texture", texture_form, TEXTURE_FORMS);
    texture_entry entry = texture_entry_defaults(type);
    if (type < 0 || !(is_color ? read_plain_value(r->d, n, &color_key, &entry.texture.solid_color)
                               : read_form(r, n, texture_form(type), &entry)))
        return false;
    int count_before = r->s->texture_count;
    if (!add_entry(r, n, type, &entry, index))
        return false;
    if (type == TEXTURE_SOLID || r->s->texture_count == count_before)
        return true;
    r->s->textures[*index].space = entry.texture.space;
    if (r->patterned == MOST_TEXTURES)
        return FAILED_AT(r->d, n, "the limit is %d textures that are not solid", MOST_TEXTURES);
    r->patterns[r->patterned++] = (texture_id){*index};
    return true;
}

static bool read_material(reader *r, int n, int *index)
{
    int type = read_type(r->d, n, "a material", material_form, ALL_MATERIAL_KINDS);
    material_description mat = {{.texture = {NO_TEXTURE}},
                                (material_kind)type,
                                .bump = {NO_TEXTURE},
                                .opacity = {NO_TEXTURE}};
    if (type < 0 || !read_form(r, n, material_form(type), &mat))
        return false;
    mat.has_opacity = mat.opacity.index != NO_TEXTURE;
    if ((mat.bump.index == NO_TEXTURE) != (value_for(r->d, n, "bump_height") == NO_NODE))
        return FAILED_AT(r->d, n, "bump and bump_height go together");
    if (value_for(r->d, n, "tint_depth") != NO_NODE && value_for(r->d, n, "tint") == NO_NODE)
        return FAILED_AT(r->d, n, "tint_depth needs a tint");
    *index = add_material(r->s, mat).index;
    return true;
}

static bool refuse_name(const document *d, int n, int section, const char *what)
{
    suggestion search = {.typed = text_of(d, n)};
    for (int i = 0; i < mapping_size(d, section); i += 2)
        suggestion_consider(&search, text_of(d, children_of(d, section)[i]));
    error_describe(d->why, "no %s is named '%.80s'", what, search.typed);
    bool may_be_formula = strpbrk(search.typed, "(*") != NULL;
    suggestion_explain(
        &search, may_be_formula ? "a formula goes in {type: formula, value: ...}" : NULL, d->why);
    locate(d, n);
    return false;
}

/* A name, or the thing itself. Each node is made once. */
static bool read_reference(reader *r, int n, const char *key, bool is_material, int *index)
{
    const document *d = r->d;
    int *made = &r->made[(size_t)n + (is_material ? r->node_count : 0)];
    *index = *made - 1;
    if (*made > 0)
        return true;
    if (*made == IN_PROGRESS || r->depth == DEEPEST_NESTING)
        return FAILED_AT(d, n, "this refers to itself in a cycle, or is nested more than %d deep",
                         DEEPEST_NESTING);
    *made = IN_PROGRESS;
    r->depth++;
    bool fine;
    if (node_at(d, n)->kind == NODE_TEXT) {
        int section = value_for(d, d->root, is_material ? "materials" : "textures");
        int named = value_for(d, section, text_of(d, n));
        fine = named == NO_NODE ? refuse_name(d, n, section, is_material ? "material" : "texture")
                                : read_reference(r, named, text_of(d, n), is_material, index);
    } else {
        fine = is_material ? read_material(r, n, index) : read_texture(r, n, key, index);
    }
    r->depth--;
    *made = *index + 1;
    return fine && (!r->s->failed || FAILED_AT(d, n, "%s", r->s->failure.message));
}

static bool place_object(reader *r, object_entry *entry, object_description *object)
{
    static const interior_kind interiors[2][2] = {{INTERIOR_NONE, INTERIOR_CONSTANT_MEDIUM},
                                                  {INTERIOR_ISOSURFACE, INTERIOR_NOISY_MEDIUM}};
    if (entry->object.kind == SHAPE_MESH)
        return mesh_object(r->s, path_of(r, entry->file), entry->object.is_flat,
                           entry->object.material, entry->object.place, object, r->d->why);
    entry->object.interior =
        interiors[entry->object.shaped_by.index != NO_TEXTURE][entry->object.density > 0];
    *object = entry->object;
    /* As a numbered scene has it, so that its dump is the same scene. */
    if (is_book_instance(object))
        object->place = merged_instance(object->place);
    return true;
}

static bool read_objects(reader *r, int list, const placing *groups, int depth)
{
    const document *d = r->d;
    if (node_at(d, list)->kind != NODE_LIST || depth > DEEPEST_NESTING)
        return FAILED_AT(d, list, "objects takes a list, with groups at most %d deep",
                         DEEPEST_NESTING);
    for (int i = 0; i < node_at(d, list)->count; i++) {
        int n = children_of(d, list)[i],
            type = read_type(d, n, "an object", object_form, OBJECT_FORMS);
        object_entry entry = object_entry_defaults(type);
        if (type < 0 || !read_form(r, n, object_form(type), &entry))
            return false;
        entry.object.place.group = groups;
        if (type == FORM_GROUP) {
            const placing *inner = scene_keep(r->s, &entry.object.place, sizeof *inner);
            if (!inner)
                return FAILED_AT(d, n, "%s", r->s->failure.message);
            if (!read_objects(r, value_for(d, n, "objects"), inner, depth + 1))
                return false;
            continue;
        }
        object_description object;
        if (!place_object(r, &entry, &object) || !object_validate(r->s, &object, d->why))
            return FAILED_AT(d, n, "%s", d->why->message);
        add_object(r->s, object);
        if (r->s->object_count > MOST_OBJECTS)
            return FAILED_AT(d, n, "the limit is %d objects", MOST_OBJECTS);
    }
    return true;
}
// NOLINTEND(misc-no-recursion)

static bool read_header(const document *d, scene *s)
{
    static const char *const keys[] = {"camera", "textures", "materials", "render", "version",
                                       "rand",   "time",     "objects",   "$schema"};
    int version = value_for(d, d->root, "version"), time = value_for(d, d->root, "time");
    if (version == NO_NODE)
        return FAILED_AT(d, d->root, "a scene file needs 'version: %d'", SCENE_FILE_VERSION);
    if (document_version(d) != SCENE_FILE_VERSION)
        return FAILED_AT(d, version, "this is version '%.20s', and the newest that we read is %d",
                         text_of(d, version), SCENE_FILE_VERSION);
    for (int i = 0; i < node_at(d, d->root)->count; i += 2) {
        int which = read_choice(d, children_of(d, d->root)[i], "key", keys, COUNT_OF(keys)),
            value = children_of(d, d->root)[i + 1];
        if (which < 0)
            return false;
        if (which < 4 && node_at(d, value)->kind != NODE_MAPPING)
            return FAILED_AT(d, value, "%s takes lines of the form 'name: value'", keys[which]);
    }
    generator source;
    if (!document_generator(d, &source))
        return false;
    book_random_start(&s->random, source);
    return time == NO_NODE || read_plain_value(d, time, &time_key, &s->time);
}

static bool read_sections(reader *r)
{
    const document *d = r->d;
    int cam = value_for(d, d->root, "camera"), objects = value_for(d, d->root, "objects"), index;
    if (cam != NO_NODE && !read_form(r, cam, (form){NULL, {camera_keys}}, r->s))
        return false;
    if (cam != NO_NODE && !camera_validate(&r->s->camera, line_of_sight(r->s), d->why))
        return FAILED_AT(d, cam, "%s", d->why->message);
    if (find_key(d, cam, "focus_dist") < 0)
        r->s->camera.focus_dist = real_sqrt(length_squared(line_of_sight(r->s)));
    int render = value_for(d, d->root, "render");
    r->s->render = render_defaults();
    if (render != NO_NODE && !read_form(r, render, (form){NULL, {render_keys}}, &r->s->render))
        return false;
    if (r->s->render.integrator == INTEGRATOR_BOOK && find_key(d, render, "light_sampling") < 0)
        r->s->render.samples_lights = false;
    if (r->s->render.integrator == INTEGRATOR_BOOK && find_key(d, render, "sampler") < 0)
        r->s->render.sampler = SAMPLER_RANDOM;
    for (int is_material = 0; is_material < 2; is_material++) {
        int section = value_for(d, d->root, is_material ? "materials" : "textures");
        for (int i = 1; i < mapping_size(d, section); i += 2)
            if (!read_reference(r, children_of(d, section)[i],
                                text_of(d, children_of(d, section)[i - 1]), is_material, &index))
                return false;
    }
    return objects == NO_NODE ? FAILED_AT(d, d->root, "a scene file needs 'objects'")
                              : read_objects(r, objects, NULL, 0);
}

static bool check_albedos(const reader *r)
{
    bool *is_albedo = find_albedos(r->s);
    bool fine = is_albedo || FAILED(r->d->why, "not enough memory for the scene");
    for (int n = 0; fine && (size_t)n < r->node_count; n++) {
        int index = r->made[n] - 1;
        if (index >= 0 && node_at(r->d, n)->kind != NODE_TEXT && is_albedo[index] &&
            is_above_one(&r->s->textures[index]))
            fine = FAILED_AT(r->d, n, "this would multiply the light; " ALBEDO_CURE);
    }
    free(is_albedo);
    return fine;
}

/* Ask before the migration, which fills one in. */
static bool is_integrator_set(const document *d)
{
    int n = value_for(d, value_for(d, d->root, "render"), "integrator");
    return n != NO_NODE && node_at(d, n)->line < 0;
}

bool read_scene(const buffer *text, const scene_source *from, scene *s, error *why)
{
    document d = {.from = from, .why = why};
    scene_start(s, generator_of(RAND_MSVC));
    error_describe(why, "not enough memory for the scene");
    d.root = document_parse(&d, text->size ? text->data : "", text->size, 0);
    bool fine = d.root != NO_NODE;
    for (int change = 1; fine && change <= from->change_count; change++)
        fine = document_change(&d, change);
    s->is_integrator_named = fine && is_integrator_set(&d);
    fine = fine && migrate_document(&d);
    reader r = {&d, s, .node_count = d.nodes.size / sizeof(node)};
    r.made = calloc(2 * r.node_count + 1, sizeof *r.made);
    fine = fine && r.made && read_header(&d, s) && read_sections(&r);
    fine = fine && (d.allows_any_albedo || check_albedos(&r));
    free(r.made);
    buffer_free(&r.path);
    document_free(&d);
    if (!fine)
        scene_free(s);
    return fine;
}
