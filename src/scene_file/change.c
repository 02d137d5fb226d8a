/* --set KEY=VALUE */
#include "scene_file/document.h"

#include "base/words.h"

#include <stdio.h>

enum { LONGEST = 1024 };

static int parse_value(document *d, const char *text, int change)
{
    char copy[LONGEST + 4];
    double numbers[4];
    const char *dots = strstr(text, "..");
    snprintf(copy, sizeof copy, "%.*s", dots ? (int)(dots - text) : 0, text);
    if (dots && parse_number(copy, &numbers[0]) && parse_number(dots + 2, &numbers[1])) {
        int frames = d->from->frames;
        snprintf(copy, sizeof copy, "%.12g",
                 numbers[0] +
                     (numbers[1] - numbers[0]) * d->from->frame / (frames > 1 ? frames - 1 : 1));
        int n = document_add_text(d, copy, -change, 0);
        if (n == NO_NODE || !(frames > 0 || FAILED_AT(d, n, "a range needs --frames")))
            return NO_NODE;
        node_at(d, n)->swept = true;
        return n;
    }
    snprintf(copy, sizeof copy, parse_numbers(text, ',', numbers, 4) > 1 ? "[%s]" : "%s", text);
    return document_parse(d, copy, strlen(copy), change);
}

/* Counts the places that a bare name could mean, and writes the path of one of them. */
static int count_owners(const document *d, int mapping, const char *prefix, const char *name,
                        char *path, suggestion *search)
{
    for (int i = 0; node_at(d, mapping)->kind == NODE_MAPPING && i < node_at(d, mapping)->count;
         i += 2)
        suggestion_consider(search, text_of(d, children_of(d, mapping)[i]));
    if (find_key(d, mapping, name) < 0)
        return 0;
    snprintf(path, LONGEST, "%.400s%.400s", prefix, name);
    return 1;
}

static bool expand_name(const document *d, const char *name, char *path, int value)
{
    static const char *const sections[] = {"camera", "textures", "materials"};
    suggestion search = {.typed = name};
    char prefix[LONGEST];
    int owners = count_owners(d, d->root, "", name, path, &search);
    for (int s = 0; s < 3; s++) {
        int section = value_for(d, d->root, sections[s]);
        if (section == NO_NODE || node_at(d, section)->kind != NODE_MAPPING)
            continue;
        owners += s == 0 ? count_owners(d, section, "camera.", name, path, &search) : 0;
        for (int i = 0; s > 0 && i < node_at(d, section)->count; i += 2) {
            snprintf(prefix, sizeof prefix, "%s.%.300s.", sections[s],
                     text_of(d, children_of(d, section)[i]));
            owners += count_owners(d, children_of(d, section)[i + 1], prefix, name, path, &search);
        }
    }
    for (const file_key *k = camera_keys; owners == 0 && k->name; k++) {
        if (strcmp(k->name, name) == 0 && value_for(d, d->root, "camera") != NO_NODE) {
            snprintf(path, LONGEST, "camera.%s", k->name); /* it has its default so far */
            return true;
        }
    }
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

/* Where `name` leads among the parent's children. For a new key at a path's end, past the last. */
static int step_into(const document *d, int parent, const char *name, bool is_last, int value)
{
    const node *n = node_at(d, parent);
    int64_t index;
    if (n->kind == NODE_LIST && parse_whole_number(name, &index) && index >= 0 && index < n->count)
        return (int)index;
    if (find_key(d, parent, name) >= 0)
        return find_key(d, parent, name) + 1;
    if (n->kind == NODE_MAPPING && is_last)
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

bool document_change(document *d, int change)
{
    const char *text = d->from->changes[change - 1], *equals = strchr(text, '=');
    if (!equals || strlen(text) >= LONGEST)
        return FAILED(d->why, "--set takes KEY=VALUE, of under %d characters, not '%.80s'", LONGEST,
                      text);
    char name[LONGEST], path[LONGEST];
    snprintf(name, sizeof name, "%.*s", (int)(equals - text), text);
    snprintf(path, sizeof path, "%s", name);
    int value = parse_value(d, equals + 1, change);
    if (value == NO_NODE || (!strchr(name, '.') && !expand_name(d, name, path, value)))
        return false;

    int parents[LONGEST] = {d->root}, places[LONGEST], depth = 0;
    char *part = path;
    for (char *dot = path; dot; depth++) {
        dot = strchr(part, '.');
        if (dot)
            *dot = '\0';
        places[depth] = step_into(d, parents[depth], part, !dot, value);
        if (places[depth] < 0)
            return false;
        if (dot) {
            parents[depth + 1] = children_of(d, parents[depth])[places[depth]];
            part = dot + 1;
        }
    }
    while (depth-- > 0 && value != NO_NODE)
        value = with_child(d, parents[depth], places[depth], part, value, change);
    d->root = value;
    return value != NO_NODE;
}
