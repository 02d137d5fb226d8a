/* --set KEY=VALUE */
#include "scene/file/document.h"

#include "base/words.h"
#include "base/yaml_number.h"

#include <stdio.h>

enum { LONGEST = 1024 };

/* Such as 1,2,3 or 1/3,0,0. */
static bool is_bare_list(const char *text)
{
    for (const char *at = text;; at++) {
        char item[LONGEST];
        size_t length = strcspn(at, ",");
        snprintf(item, sizeof item, "%.*s", (int)length, at);
        if (!parse_yaml_number(item, &(double){0}))
            return false;
        at += length;
        if (!*at)
            return strchr(text, ',');
    }
}

static int parse_value(document *d, const char *text, int change)
{
    char copy[LONGEST + 4];
    double swept;
    int frames = d->from->frames;
    if (parse_sweep(text, d->from->frame, frames, &swept)) {
        snprintf(copy, sizeof copy, "%.12g", swept);
        int n = document_add_text(d, copy, -change, 0);
        if (n == NO_NODE || !(frames > 0 || FAILED_AT(d, n, "a range needs --frames")))
            return NO_NODE;
        node_at(d, n)->swept = true;
        return n;
    }
    snprintf(copy, sizeof copy, is_bare_list(text) ? "[%s]" : "%s", text);
    return document_parse(d, copy, strlen(copy), change);
}

/* Counts the places that a bare name could mean, and writes the path of one of them. */
static int count_owners(const document *d, int mapping, const char *prefix, const char *name,
                        char *path, suggestion *search)
{
    for (int i = 0; i < mapping_size(d, mapping); i += 2)
        suggestion_consider(search, text_of(d, children_of(d, mapping)[i]));
    if (find_key(d, mapping, name) < 0)
        return 0;
    snprintf(path, LONGEST, "%.400s%.400s", prefix, name);
    return 1;
}

/* Counts the named formulas that have that name in them. */
static int count_formulas(const document *d, const char *name, char *path)
{
    int textures = value_for(d, d->root, "textures"), count = 0;
    for (int i = 0; i < mapping_size(d, textures); i += 2) {
        int formula_text = value_for(d, children_of(d, textures)[i + 1], "value");
        if (formula_text != NO_NODE && formula_has_name(text_of(d, formula_text), name)) {
            snprintf(path, LONGEST, "textures.%.400s.numbers.%.400s",
                     text_of(d, children_of(d, textures)[i]), name);
            count++;
        }
    }
    return count;
}

/* Counts the named textures that could take a `space`, which a dump leaves out. */
static int count_solid_textures(const document *d, char *path)
{
    int textures = value_for(d, d->root, "textures"), count = 0;
    for (int i = 0; i < mapping_size(d, textures); i += 2) {
        int type = value_for(d, children_of(d, textures)[i + 1], "type");
        for (int n = 0; type != NO_NODE && n < TEXTURE_FORMS; n++) {
            if (texture_form(n).keys[1] && strcmp(texture_form(n).type, text_of(d, type)) == 0) {
                snprintf(path, LONGEST, "textures.%.400s.space",
                         text_of(d, children_of(d, textures)[i]));
                count++;
            }
        }
    }
    return count;
}

/* Writes the full path of the one thing that `name` can mean. */
static bool expand_name(const document *d, const char *name, char *path, int value)
{
    static const char *const sections[] = {"textures", "materials"};
    suggestion search = {.typed = name};
    char prefix[LONGEST];
    int owners = count_owners(d, d->root, "", name, path, &search);
    owners += count_owners(d, value_for(d, d->root, "camera"), "camera.", name, path, &search);
    for (int s = 0; s < 2; s++) {
        int section = value_for(d, d->root, sections[s]);
        for (int i = 0; i < mapping_size(d, section); i += 2) {
            snprintf(prefix, sizeof prefix, "%s.%.300s.", sections[s],
                     text_of(d, children_of(d, section)[i]));
            owners += count_owners(d, children_of(d, section)[i + 1], prefix, name, path, &search);
        }
    }
    owners += count_formulas(d, name, path);
    /* These have their defaults so far. */
    if (owners == 0 && key_among(camera_keys, name))
        return snprintf(path, LONGEST, "camera.%.400s", name) > 0;
    if (owners == 0 && (strcmp(name, "time") == 0 || strcmp(name, "rand") == 0))
        return snprintf(path, LONGEST, "%.400s", name) > 0;
    if (owners == 0 && strcmp(name, "space") == 0)
        owners = count_solid_textures(d, path);
    if (owners == 0)
        owners =
            count_owners(d, value_for(d, d->root, "textures"), "textures.", name, path, &search) +
            count_owners(d, value_for(d, d->root, "materials"), "materials.", name, path, &search);
    if (owners == 0 && key_among(render_keys, name))
        return snprintf(path, LONGEST, "render.%.400s", name) > 0;
    for (const file_key *k = render_keys; k->name; k++)
        suggestion_consider(&search, k->name);
    if (owners > 1)
        return FAILED_AT(d, value, "the scene has %d of those; give a full path, such as %s",
                         owners, path);
    if (owners == 0) {
        error_describe(d->why, "the scene has no '%s'", name);
        suggestion_explain(&search, "--dump-scene shows its keys", d->why);
        locate(d, value);
    }
    return owners == 1;
}

static bool is_optional_section(const char *name)
{
    return strcmp(name, "camera") == 0 || strcmp(name, "render") == 0;
}

/* A path's first name may be short for a longer path. */
static bool expand_path(const document *d, const char *typed, char *path, int value)
{
    char first[LONGEST], start[LONGEST];
    const char *rest = typed + strcspn(typed, ".");
    snprintf(first, sizeof first, "%.*s", (int)(rest - typed), typed);
    if (*rest && (find_key(d, d->root, first) >= 0 || is_optional_section(first)))
        return snprintf(path, LONGEST, "%s", typed) > 0;
    return expand_name(d, first, start, value) &&
           (snprintf(path, LONGEST, "%s%s", start, rest) < LONGEST ||
            FAILED_AT(d, value, "the path is too long"));
}

/* What a path passes through where the file leaves out a section, or a vector that has a default.
 * Empty for any other name. */
static void write_default(const char *name, int depth, char *text)
{
    const file_key *k = depth == 1 ? key_among(camera_keys, name) : NULL;
    *text = '\0';
    if (depth == 0 ? is_optional_section(name) : strcmp(name, "numbers") == 0) {
        snprintf(text, LONGEST, "{}");
    } else if (k && k->kind == KEY_VECTOR) {
        camera defaults = camera_defaults();
        float3 v;
        memcpy(&v, (const char *)&defaults + k->offset, sizeof v);
        snprintf(text, LONGEST, "[%.9g, %.9g, %.9g]", v.x, v.y, v.z);
    } else if (strcmp(name, "translate") == 0 || strcmp(name, "motion") == 0) {
        snprintf(text, LONGEST, "[0, 0, 0]");
    } else if (strcmp(name, "scale") == 0) {
        snprintf(text, LONGEST, "[1, 1, 1]");
    }
}

/* Where `name` leads among the parent's children. For a new key, past the last. */
static int step_into(const document *d, int parent, const char *name, bool may_be_new, int value)
{
    const node *n = node_at(d, parent);
    int64_t index;
    if (n->kind == NODE_LIST && parse_whole_number(name, &index) && index >= 0 && index < n->count)
        return (int)index;
    if (find_key(d, parent, name) >= 0)
        return find_key(d, parent, name) + 1;
    if (n->kind == NODE_MAPPING && may_be_new)
        return n->count + 1;
    suggestion search = {.typed = name};
    count_owners(d, parent, "", name, (char[LONGEST]){0}, &search);
    error_describe(d->why, "the scene has no '%s' there", name);
    suggestion_explain(&search, "--dump-scene shows its keys; lists count from 0", d->why);
    locate(d, value);
    return -1;
}

/* A copy, as an alias may share the original. */
static int with_child(document *d, int parent, int at, const char *name, int child, int change)
{
    node copy = *node_at(d, parent);
    buffer children = {0};
    buffer_append(&children, children_of(d, parent), (size_t)copy.count * sizeof(int));
    int pair[2] = {at < copy.count ? 0 : document_add_text(d, name, -change, 0), child},
        made = NO_NODE;
    buffer_append(&children, pair, sizeof pair);
    copy.count += at < copy.count ? 0 : 2;
    if (!children.failed && pair[0] != NO_NODE) {
        ((int *)(void *)children.data)[at] = child;
        made = document_add_parent(d, copy, (int *)(void *)children.data);
    }
    buffer_free(&children);
    return made;
}

int document_with(document *d, int mapping, const char *name, int value)
{
    if (mapping == NO_NODE || value == NO_NODE)
        return NO_NODE;
    const node *n = node_at(d, mapping);
    int key = find_key(d, mapping, name);
    return with_child(d, mapping, (key < 0 ? n->count : key) + 1, name, value, -n->line);
}

bool document_change(document *d, int change)
{
    const char *text = d->from->changes[change - 1], *equals = strchr(text, '=');
    if (!equals || strlen(text) >= LONGEST)
        return FAILED(d->why, "--set takes KEY=VALUE, of under %d characters, not '%.80s'", LONGEST,
                      text);
    char name[LONGEST], path[LONGEST];
    snprintf(name, sizeof name, "%.*s", (int)(equals - text), text);
    int value = parse_value(d, equals + 1, change);
    if (value == NO_NODE || !expand_path(d, name, path, value))
        return false;

    int parents[LONGEST] = {d->root}, places[LONGEST], depth = 0;
    char *parts[LONGEST] = {path}, absent[LONGEST];
    for (char *dot = path; dot; depth++) {
        int parent = parents[depth];
        dot = strchr(parts[depth], '.');
        if (dot)
            *dot = '\0';
        write_default(parts[depth], depth, absent);
        places[depth] = step_into(d, parent, parts[depth], !dot || *absent, value);
        if (places[depth] < 0)
            return false;
        if (dot) {
            parents[depth + 1] = places[depth] < node_at(d, parent)->count
                                     ? children_of(d, parent)[places[depth]]
                                     : document_parse(d, absent, strlen(absent), change);
            parts[depth + 1] = dot + 1;
            if (parents[depth + 1] == NO_NODE)
                return false;
        }
    }
    while (depth-- > 0 && value != NO_NODE)
        value = with_child(d, parents[depth], places[depth], parts[depth], value, change);
    d->root = value;
    return value != NO_NODE;
}
