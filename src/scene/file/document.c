#include "scene/file/document.h"

#include "base/checksum.h"
#include "base/json.h"
#include "base/memory.h"
#include "base/text.h"

#include <stdlib.h>
#include <yaml.h>

enum {
    ANCHORS = -1,
    LARGE_MAPPING = 64,
    MOST_NODES = 40000000,
    ALIAS_GROWTH = 20,
    ALIAS_ALLOWANCE = 2000000
};

static void locate_at(const document *d, int line, int column)
{
    if (line < 0)
        error_describe(d->why, "--set %.200s: %s", d->from->changes[-line - 1], d->why->message);
    else if (!d->from->is_unseen)
        error_describe(d->why, "%s:%d:%d: %s", d->from->path, line, column, d->why->message);
}

void locate(const document *d, int n)
{
    locate_at(d, node_at(d, n)->line, node_at(d, n)->column);
}

static name_slot *slot_for(const document *d, int owner, const char *name)
{
    for (size_t i = (size_t)(hash_bytes((uint64_t)owner, name, strlen(name)) >> 32);; i++) {
        name_slot *slot = &d->names[i & (d->name_capacity - 1)];
        if (!slot->text || (slot->owner == owner && strcmp(d->texts.data + slot->text, name) == 0))
            return slot;
    }
}

static int recall(const document *d, int owner, const char *name)
{
    const name_slot *slot = d->names ? slot_for(d, owner, name) : NULL;
    return slot && slot->text ? slot->value : -1;
}

static bool remember(document *d, int owner, int name_node, int value)
{
    if (2 * ++d->name_count > d->name_capacity) {
        name_slot *old = d->names,
                  *larger = calloc(d->name_capacity ? 2 * d->name_capacity : 64, sizeof *larger);
        size_t old_capacity = d->name_capacity;
        if (!larger)
            return FAILED(d->why, "not enough memory for the scene");
        d->names = larger;
        d->name_capacity = old_capacity ? 2 * old_capacity : 64;
        for (size_t i = 0; i < old_capacity; i++)
            if (old[i].text)
                *slot_for(d, old[i].owner, d->texts.data + old[i].text) = old[i];
        free(old);
    }
    *slot_for(d, owner, text_of(d, name_node)) =
        (name_slot){owner, node_at(d, name_node)->first, value};
    return true;
}

static int find_among(const document *d, const int *children, int count, const char *name)
{
    for (int i = 0; i < count; i += 2)
        if (strcmp(text_of(d, children[i]), name) == 0)
            return i;
    return -1;
}

int find_key(const document *d, int mapping, const char *name)
{
    int count = mapping_size(d, mapping);
    if (count == 0)
        return -1;
    return count > LARGE_MAPPING ? recall(d, mapping, name)
                                 : find_among(d, children_of(d, mapping), count, name);
}

int value_for(const document *d, int mapping, const char *name)
{
    int at = find_key(d, mapping, name);
    return at < 0 ? NO_NODE : children_of(d, mapping)[at + 1];
}

static int add_node(document *d, node n)
{
    size_t number = d->nodes.size / sizeof n;
    buffer_append(&d->nodes, &n, sizeof n);
    if (!d->nodes.failed && !d->links.failed && !d->texts.failed && number < MOST_NODES)
        return (int)number;
    error_describe(d->why, "%s: too large; there is room for at most %d values", d->from->path,
                   MOST_NODES);
    return NO_NODE;
}

int document_add_text(document *d, const char *text, int line, int column)
{
    buffer_append(&d->texts, "",
                  d->texts.size == 0); /* no text starts at 0, which marks a free slot */
    int first = (int)d->texts.size;
    buffer_append(&d->texts, text, strlen(text) + 1);
    return add_node(d, (node){NODE_TEXT, false, line, column, first, .weight = 1});
}

static bool index_keys(document *d, int mapping)
{
    int count = node_at(d, mapping)->count;
    for (int i = 0; i < count; i += 2) {
        int name = children_of(d, mapping)[i], earlier = find_key(d, mapping, text_of(d, name));
        if (node_at(d, name)->kind != NODE_TEXT)
            return FAILED_AT(d, name, "a key must be a name");
        if (earlier >= 0 && earlier < i)
            return FAILED_AT(d, name, "duplicate key '%s'", text_of(d, name));
        if (count > LARGE_MAPPING && !remember(d, mapping, name, i))
            return false;
    }
    return true;
}

static bool aliases_fit(const document *d, int64_t weight, node parent)
{
    int64_t written = (int64_t)(d->nodes.size / sizeof parent);
    if (weight <= ALIAS_GROWTH * written + ALIAS_ALLOWANCE && weight <= MOST_NODES)
        return true;
    error_describe(d->why,
                   "aliases make this more than %d times its written size, which is the limit",
                   ALIAS_GROWTH);
    locate_at(d, parent.line, parent.column);
    return false;
}

int document_add_parent(document *d, node parent, const int *children)
{
    int64_t weight = 1;
    for (int i = 0; i < parent.count; i++)
        weight += node_at(d, children[i])->weight;
    if (!aliases_fit(d, weight, parent))
        return NO_NODE;
    parent.weight = (int)weight;
    parent.first = (int)(d->links.size / sizeof(int));
    buffer_append(&d->links, children, (size_t)parent.count * sizeof(int));
    int n = add_node(d, parent);
    return n == NO_NODE || parent.kind != NODE_MAPPING || index_keys(d, n) ? n : NO_NODE;
}

typedef struct {
    document *d;
    buffer finished; /* the children so far of every open node */
    struct {
        node node;
        int anchor;
    } open[DEEPEST_NESTING];
    int depth, documents;
    int change;     /* as for document_parse */
    int64_t merged; /* how many keys `<<` has looked at */
} builder;

static int *children_so_far(const builder *b, node parent, int *count)
{
    *count = (int)(b->finished.size / sizeof(int)) - parent.first;
    return (int *)(void *)b->finished.data + parent.first;
}

/* A large mapping's keys go into the hash table, under the number that its node is about to get.
 * `indexed` counts the children that are there already. */
static bool add_unless_present(builder *b, node parent, const int *pair, int *indexed)
{
    document *d = b->d;
    int count, *own = children_so_far(b, parent, &count);
    int owner = (int)(d->nodes.size / sizeof parent);
    for (; count > LARGE_MAPPING && *indexed < count; *indexed += 2) {
        int name = own[*indexed];
        if (node_at(d, name)->kind == NODE_TEXT && recall(d, owner, text_of(d, name)) < 0 &&
            !remember(d, owner, name, *indexed))
            return false;
    }
    const char *name = text_of(d, pair[0]);
    if ((count > LARGE_MAPPING ? recall(d, owner, name) : find_among(d, own, count, name)) < 0)
        buffer_append(&b->finished, pair, 2 * sizeof(int));
    return true;
}

/* YAML's `<<: *other` stands for the keys of `other` that a mapping does not have itself. In
 * `<<: [*first, *second]`, the first wins. */
static bool merge_keys(builder *b, node parent)
{
    const document *d = b->d;
    int count, *own = children_so_far(b, parent, &count), indexed = 0;
    int at = find_among(d, own, count, "<<");
    if (at < 0)
        return true;
    int value = own[at + 1];
    memmove(own + at, own + count - 2, 2 * sizeof(int));
    b->finished.size -= 2 * sizeof(int);
    at = find_among(d, own, count - 2, "<<");
    if (at >= 0)
        return FAILED_AT(d, own[at], "duplicate key '<<'; to merge several, write <<: [*a, *b]");
    bool is_list = node_at(d, value)->kind == NODE_LIST;
    for (int s = 0; s < (is_list ? node_at(d, value)->count : 1); s++) {
        int other = is_list ? children_of(d, value)[s] : value;
        if (node_at(d, other)->kind != NODE_MAPPING)
            return FAILED_AT(d, value, "<< takes a mapping such as *other, or a list of them");
        b->merged += 1 + node_at(d, other)->count / 2;
        if (!aliases_fit(d, b->merged, parent))
            return false;
        for (int i = 0; i < node_at(d, other)->count; i += 2)
            if (!add_unless_present(b, parent, children_of(d, other) + i, &indexed))
                return false;
    }
    return true;
}

static bool finish(builder *b, int n, int anchor)
{
    buffer_append(&b->finished, &n, sizeof n);
    return n != NO_NODE && (anchor == NO_NODE || remember(b->d, ANCHORS, anchor, n)) &&
           (!b->finished.failed || FAILED(b->d->why, "not enough memory for the scene"));
}

static bool close_parent(builder *b)
{
    node parent = b->open[--b->depth].node;
    if (parent.kind == NODE_MAPPING && !merge_keys(b, parent))
        return false;
    parent.count = (int)(b->finished.size / sizeof(int)) - parent.first;
    b->finished.size = (size_t)parent.first * sizeof(int);
    return finish(b,
                  document_add_parent(b->d, parent, (int *)(void *)b->finished.data + parent.first),
                  b->open[b->depth].anchor);
}

static bool open_parent(builder *b, node_kind kind, int anchor, int line, int column)
{
    if (b->depth == DEEPEST_NESTING) {
        error_describe(b->d->why, "nested more than %d deep, which is the limit", DEEPEST_NESTING);
        locate_at(b->d, line, column);
        return false;
    }
    b->open[b->depth].node =
        (node){(uint8_t)kind, false, line, column, .first = (int)(b->finished.size / sizeof(int))};
    b->open[b->depth++].anchor = anchor;
    return true;
}

static bool take_json(void *context, json_event event, const char *text, int line, int column)
{
    builder *b = context;
    line = b->change ? -b->change : line;
    if (event == JSON_VALUE)
        return finish(b, document_add_text(b->d, text, line, column), NO_NODE);
    if (event == JSON_CLOSE)
        return close_parent(b);
    return open_parent(b, event == JSON_ARRAY ? NODE_LIST : NODE_MAPPING, NO_NODE, line, column);
}

static int anchor_node(document *d, const yaml_char_t *name)
{
    return name ? document_add_text(d, (const char *)name, 0, 0) : NO_NODE;
}

static bool take_event(builder *b, const yaml_event_t *e, int line, int column)
{
    document *d = b->d;
    bool is_list = e->type == YAML_SEQUENCE_START_EVENT;
    if (e->type == YAML_SCALAR_EVENT)
        return finish(b, document_add_text(d, (const char *)e->data.scalar.value, line, column),
                      anchor_node(d, e->data.scalar.anchor));
    if (e->type == YAML_SEQUENCE_END_EVENT || e->type == YAML_MAPPING_END_EVENT)
        return b->depth > 0 && close_parent(b);
    if (e->type == YAML_ALIAS_EVENT) {
        int n = recall(d, ANCHORS, (const char *)e->data.alias.anchor);
        if (n >= 0)
            return finish(b, n, NO_NODE);
        error_describe(d->why, "the alias *%.80s has no finished anchor; a cycle is not allowed",
                       (const char *)e->data.alias.anchor);
    } else if (is_list || e->type == YAML_MAPPING_START_EVENT) {
        const yaml_char_t *anchor =
            is_list ? e->data.sequence_start.anchor : e->data.mapping_start.anchor;
        return open_parent(b, is_list ? NODE_LIST : NODE_MAPPING, anchor_node(d, anchor), line,
                           column);
    } else if (e->type == YAML_DOCUMENT_START_EVENT && b->documents++ > 0) {
        error_describe(d->why, "a file holds one scene, and a second starts here");
    } else {
        return true;
    }
    locate_at(d, line, column);
    return false;
}

/* The start of a line, counted from 1. */
static const char *line_start(const char *text, const char *end, int line)
{
    for (; text < end && line > 1; text++)
        line -= *text == '\n';
    return text;
}

/* libyaml's own words do not help with what pasting from a page or from JSON leaves behind. It
 * often notices only on the line after. */
static const char *pasting_mistake(const char *text, size_t size, int line)
{
    static const struct {
        const char *mark, *advice;
        bool starts_line;
    } mistakes[] = {{"```", "remove the ``` lines round the scene", true},
                    {"//", "a comment starts with #, and not with //", true},
                    {"\xc2\xa0",
                     "there is a no-break space on this line or the one before; type "
                     "a plain one",
                     false}};
    const char *end = line_start(text, text + size, line + 1);
    bool is_first = true;
    for (const char *c = line_start(text, end, line - 1); c < end; c++) {
        for (int i = 0; i < COUNT_OF(mistakes); i++) {
            size_t length = strlen(mistakes[i].mark);
            if ((is_first || !mistakes[i].starts_line) && length <= (size_t)(end - c) &&
                memcmp(c, mistakes[i].mark, length) == 0)
                return mistakes[i].advice;
        }
        is_first = *c == '\n' || (is_first && (*c == ' ' || *c == '\t'));
    }
    return NULL;
}

static void describe_syntax_error(const document *d, const yaml_parser_t *parser, const char *text,
                                  size_t size, int change)
{
    /* For a bad byte, libyaml gives only its offset. */
    int line = (int)parser->problem_mark.line + 1;
    for (size_t i = 0; parser->error == YAML_READER_ERROR && i < parser->problem_offset && i < size;
         i++)
        line += text[i] == '\n';
    size_t at = (size_t)(line_start(text, text + size, line) - text) + parser->problem_mark.column;
    const char *advice = pasting_mistake(text, size, line);
    if (parser->error == YAML_SCANNER_ERROR && at < size && text[at] == '\t')
        error_describe(d->why, "YAML is indented with spaces, and this is a tab");
    else if (parser->error == YAML_READER_ERROR && parser->problem)
        error_describe(d->why, "%s; a scene file is text in UTF-8 or UTF-16", parser->problem);
    else if (advice && parser->problem)
        error_describe(d->why, "%s; %s", parser->problem, advice);
    else
        error_describe(d->why, "%s%s%s", parser->problem ? parser->problem : "not enough memory",
                       parser->context ? ", " : "", parser->context ? parser->context : "");
    locate_at(d, change ? -change : line, (int)parser->problem_mark.column + 1);
}

static bool parse_yaml(builder *b, const char *text, size_t size)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return FAILED(b->d->why, "not enough memory for the scene");
    yaml_parser_set_input_string(&parser, (const unsigned char *)text, size);
    bool fine = true;
    for (bool ended = false; fine && !ended;) {
        yaml_event_t e;
        if (!yaml_parser_parse(&parser, &e)) {
            describe_syntax_error(b->d, &parser, text, size, b->change);
            fine = false;
            break;
        }
        ended = e.type == YAML_STREAM_END_EVENT;
        fine = take_event(b, &e, b->change ? -b->change : (int)e.start_mark.line + 1,
                          (int)e.start_mark.column + 1);
        yaml_event_delete(&e);
    }
    yaml_parser_delete(&parser);
    return fine;
}

/* Turns C's comments outside strings into spaces. Returns where the first one was, or NULL. */
static const char *blank_comments(char *text)
{
    const char *first = NULL;
    bool is_quoted = false;
    for (char *c = text; *c; c++) {
        is_quoted ^= *c == '"';
        if (is_quoted && *c == '\\' && c[1]) {
            c++;
        } else if (!is_quoted && c[0] == '/' && (c[1] == '/' || c[1] == '*')) {
            const char *close = c[1] == '*' ? strstr(c + 2, "*/") : NULL;
            if (c[1] == '*' && !close)
                break;
            first = first ? first : c;
            memset(c, ' ', close ? (size_t)(close + 2 - c) : strcspn(c, "\n"));
        }
    }
    return first;
}

/* YAML would take such a comment for part of a key or a value, and blame that. */
static bool check_no_json_comment(const document *d, const char *text, size_t size)
{
    buffer copy = {0};
    buffer_append(&copy, text, size);
    buffer_append(&copy, "", 1);
    const char *comment = copy.failed ? NULL : blank_comments(copy.data);
    bool is_the_cause = comment && json_walk(copy.data, size, NULL, NULL);
    if (is_the_cause) {
        const char *at = text + (comment - copy.data);
        int line = 1;
        for (const char *c = text; c < at; c++)
            line += *c == '\n';
        error_describe(d->why,
                       "JSON has no %.2s comments; remove this one, or use YAML, where a comment "
                       "starts with #",
                       at);
        locate_at(d, line, (int)(at - line_start(text, at, line)) + 1);
    }
    buffer_free(&copy);
    return !is_the_cause;
}

int document_parse(document *d, const char *text, size_t size, int change)
{
    buffer converted = {0};
    if (text_encoding_of(text, size) != TEXT_PLAIN) {
        text_to_utf8(text, size, &converted);
        text = converted.size ? converted.data : "";
        size = converted.size;
    }
    builder b = {.d = d, .change = change};
    bool fine = (!converted.failed && buffer_reserve(&b.finished, 64)) ||
                FAILED(d->why, "not enough memory for the scene");
    bool is_json = json_walk(text, size, NULL, NULL);
    fine = fine && (is_json || change || check_no_json_comment(d, text, size));
    fine = fine && (is_json ? json_walk(text, size, take_json, &b) : parse_yaml(&b, text, size));
    int root = !fine             ? NO_NODE
               : b.finished.size ? *(int *)(void *)b.finished.data
                                 : document_add_text(d, "", change ? -change : 1, 1);
    buffer_free(&b.finished);
    buffer_free(&converted);
    return root;
}

void document_free(document *d)
{
    buffer_free(&d->nodes);
    buffer_free(&d->links);
    buffer_free(&d->texts);
    free(d->names);
}
