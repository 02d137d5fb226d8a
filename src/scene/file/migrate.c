#include "scene/file/migrate.h"

#include "base/memory.h"
#include "base/words.h"
#include "base/yaml_number.h"
#include "scene/file/values.h"
#include "scene/shorthand.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    document *d;
    int (*made)[FIELD_USES]; /* by node and use: what it has become, plus 1 */
    book_random random;
    bool has_book_material, needs_production;
} migration;

/* Empty if the mapping lacks that key. */
static const char *text_for(const document *d, int mapping, const char *key)
{
    int value = value_for(d, mapping, key);
    return value == NO_NODE ? "" : text_of(d, value);
}

static bool has_text(const document *d, int mapping, const char *key, const char *text)
{
    return strcmp(text_for(d, mapping, key), text) == 0;
}

int with_text(document *d, int mapping, const char *key, const char *text)
{
    if (mapping == NO_NODE)
        return NO_NODE;
    node place = *node_at(d, mapping);
    return document_with(d, mapping, key, document_add_text(d, text, place.line, place.column));
}

static int with_default(document *d, int mapping, const char *key, const char *text)
{
    bool is_settled = mapping == NO_NODE || node_at(d, mapping)->kind != NODE_MAPPING ||
                      find_key(d, mapping, key) >= 0;
    return is_settled ? mapping : with_text(d, mapping, key, text);
}

/* Each perlin texture took the next numbers from rand. The reader refuses what is wrong here. */
static int pin_tables(migration *m, int n)
{
    document *d = m->d;
    const file_key *steps = texture_form(TEXTURE_NOISE).keys[0];
    int step = 0, pin = value_for(d, n, "draws_before");
    while (step < STEP_COUNT - 1 && !has_text(d, n, "step", steps->names[step]))
        step++;
    double draws = (double)m->random.draws;
    if (pin != NO_NODE && !parse_yaml_number(text_of(d, pin), &draws))
        return n;
    if (!(draws >= 0 && draws <= (int)MOST_DRAWS_BEFORE))
        return with_default(d, n, "draws_before", "too many");
    book_random_seek(&m->random, (int)draws);
    aligned_free(perlin_tables_for((noise_step)step, &m->random));
    char text[16];
    snprintf(text, sizeof text, "%d", (int)draws);
    return with_default(d, n, "draws_before", text);
}

/* The texture that a name stands for, which may be by way of other names. */
static int texture_named(const document *d, int n)
{
    int textures = value_for(d, d->root, "textures");
    for (int i = 0; i < DEEPEST_NESTING; i++) {
        int named = value_for(d, textures, text_of(d, n));
        if (node_at(d, n)->kind != NODE_TEXT || named == NO_NODE)
            break;
        n = named;
    }
    return n;
}

static bool uses_book_alone(const document *d, int n)
{
    static const char *const materials[] = {"normals", "hemisphere", "always_refracting",
                                            "totally_reflecting"};
    return index_of(text_for(d, n, "type"), materials, COUNT_OF(materials)) >= 0;
}

static bool uses_production_alone(const document *d, int n)
{
    return has_text(d, n, "type", "mesh") || has_text(d, n, "type", "polished") ||
           has_text(d, n, "type", "glass") ||
           (find_key(d, n, "type") >= 0 &&
            (find_key(d, n, "bump") >= 0 || find_key(d, n, "shaped_by") >= 0 ||
             find_key(d, n, "tint") >= 0));
}

// NOLINTBEGIN(misc-no-recursion): `depth` bounds it
static int migrate_node(migration *m, int n, field_use use, int depth);

static int migrate_value(migration *m, int parent, int at, int depth)
{
    document *d = m->d;
    int n = children_of(d, parent)[at];
    bool is_section = parent == value_for(d, d->root, "textures");
    bool has_key = node_at(d, parent)->kind == NODE_MAPPING && !is_section;
    const char *key = has_key ? text_of(d, children_of(d, parent)[at - 1]) : "";
    field_use use = strcmp(key, "bump") == 0        ? AS_BUMP
                    : strcmp(key, "shaped_by") == 0 ? AS_LEVEL
                                                    : AS_COLOR;
    if (use != AS_COLOR && has_text(d, texture_named(d, n), "type", "field"))
        return migrate_node(m, texture_named(d, n), use, depth);
    /* A texture drew its tables when it was first named, which may be before its own turn. */
    bool may_name_later = is_section || strcmp(key, "even") == 0 || strcmp(key, "odd") == 0;
    if (may_name_later && migrate_node(m, texture_named(d, n), AS_COLOR, depth) == NO_NODE)
        return NO_NODE;
    return migrate_node(m, n, AS_COLOR, depth);
}

static int migrate_children(migration *m, int n, int depth)
{
    document *d = m->d;
    const node parent = *node_at(d, n);
    const int stride = parent.kind == NODE_MAPPING ? 2 : 1;
    int *children = NULL, made = n;
    for (int i = stride - 1; i < parent.count && made != NO_NODE; i += stride) {
        int child = migrate_value(m, n, i, depth + 1);
        if (child == children_of(d, n)[i])
            continue;
        size_t size = (size_t)parent.count * sizeof *children;
        if (!children && (children = malloc(size)))
            memcpy(children, children_of(d, n), size);
        if (children && child != NO_NODE)
            children[i] = child;
        else
            made = NO_NODE;
    }
    if (children && made != NO_NODE)
        made = document_add_parent(d, parent, children);
    free(children);
    return made;
}

/* Each node is made once, as an alias shares it. The reader refuses cycles and great depths. */
static int migrate_node(migration *m, int n, field_use use, int depth)
{
    if (node_at(m->d, n)->kind == NODE_TEXT || depth > 4 * DEEPEST_NESTING)
        return n;
    if (m->made[n][use])
        return m->made[n][use] - 1;
    m->made[n][use] = n + 1;
    m->has_book_material |= uses_book_alone(m->d, n);
    m->needs_production |= uses_production_alone(m->d, n);
    int made = has_text(m->d, n, "type", "field")     ? migrate_field(m->d, n, use)
               : has_text(m->d, n, "type", "formula") ? migrate_formula(m->d, n)
               : has_text(m->d, n, "type", "perlin")  ? pin_tables(m, n)
                                                      : migrate_children(m, n, depth);
    m->made[n][use] = made + 1;
    return made;
}
// NOLINTEND(misc-no-recursion)

static int section_or_empty(document *d, const char *name)
{
    int section = value_for(d, d->root, name);
    node place = *node_at(d, d->root);
    node empty = {NODE_MAPPING, .line = place.line, .column = place.column};
    return section != NO_NODE ? section : document_add_parent(d, empty, &section);
}

static bool is_on(const document *d, int render, const char *key)
{
    const char *text = text_for(d, render, key);
    double number = 0;
    return index_of(text, truth_names, TRUTH_NAME_COUNT) % 2 == 0 ||
           (parse_yaml_number(text, &number) && number > 0);
}

/* The book's, for its densities and early materials, unless it lacks something that the file has.
 */
static const char *integrator_for(const migration *m, int cam, int render)
{
    const document *d = m->d;
    int behind = value_for(d, cam, "background");
    bool has_pdf = find_key(d, cam, "pdf") >= 0 && !has_text(d, cam, "pdf", "none");
    bool needs_production =
        m->needs_production || is_on(d, render, "clamp") ||
        (is_on(d, render, "light_sampling") && !has_text(d, cam, "pdf", "hittable")) ||
        (behind != NO_NODE && node_at(d, behind)->kind == NODE_MAPPING);
    return (has_pdf || m->has_book_material) && !needs_production ? "book" : "production";
}

static int with_old_defaults(const migration *m, int root)
{
    document *d = m->d;
    int cam = with_default(d, section_or_empty(d, "camera"), "focus_dist", "10");
    int render = with_default(d, section_or_empty(d, "render"), "light_sampling", "false");
    render = with_default(d, render, "sampler", "random");
    render = with_default(d, render, "encoding", "gamma2");
    if (cam == NO_NODE || render == NO_NODE)
        return NO_NODE;
    render = with_default(d, render, "integrator", integrator_for(m, cam, render));
    root = document_with(d, document_with(d, root, "camera", cam), "render", render);
    return with_text(d, root, "version", "2");
}

bool migrate_document(document *d)
{
    static const char *const in_reading_order[] = {"textures", "materials", "objects"};
    if (document_version(d) != 1)
        return true;
    d->allows_any_albedo = true;
    generator source;
    if (!document_generator(d, &source))
        return false;
    migration m = {d, .made = calloc(d->nodes.size / sizeof(node), sizeof *m.made)};
    book_random_start(&m.random, source);
    int root = m.made ? d->root : NO_NODE;
    for (int i = 0; i < COUNT_OF(in_reading_order) && root != NO_NODE; i++) {
        int section = value_for(d, d->root, in_reading_order[i]);
        if (section != NO_NODE)
            root =
                document_with(d, root, in_reading_order[i], migrate_node(&m, section, AS_COLOR, 0));
    }
    d->root = root == NO_NODE ? NO_NODE : with_old_defaults(&m, root);
    free(m.made);
    return d->root != NO_NODE;
}
