/* A YAML file as a tree of numbered nodes. An alias is its anchor's node again. */
#ifndef SCENE_FILE_DOCUMENT_H
#define SCENE_FILE_DOCUMENT_H

#include "scene/file/scene_file.h"

enum { NO_NODE = -1, DEEPEST_NESTING = 64 };

typedef enum { NODE_TEXT, NODE_LIST, NODE_MAPPING } node_kind;

typedef struct {
    uint8_t kind;
    bool swept;       /* a number from a range, which a whole-number key may round */
    int line, column; /* from 1; a line of -n stands for --set number n */
    int first, count; /* in `links`, where a mapping has key, value, key...; or in `texts` */
    int weight;       /* nodes under it, with aliases expanded */
} node;

typedef struct {
    int owner, text, value;
} name_slot;

typedef struct {
    buffer nodes, links, texts;
    name_slot *names; /* a hash table of anchors, and of the keys of large mappings */
    size_t name_count, name_capacity;
    int root;
    bool allows_any_albedo; /* set by the migration */
    const scene_source *from;
    error *why;
} document;

static inline node *node_at(const document *d, int n)
{
    return (node *)(void *)d->nodes.data + n;
}

static inline int *children_of(const document *d, int n)
{
    return (int *)(void *)d->links.data + node_at(d, n)->first;
}

/* Empty for a list or a mapping. */
static inline const char *text_of(const document *d, int n)
{
    return node_at(d, n)->kind == NODE_TEXT ? d->texts.data + node_at(d, n)->first : "";
}

/* These return a node, or NO_NODE with a message. `change` counts --set from 1, and is 0 for the
 * file itself. */
int document_parse(document *d, const char *text, size_t size, int change);
int document_add_text(document *d, const char *text, int line, int column);
int document_add_parent(document *d, node parent, const int *children);

/* Keys and values together. NO_NODE, a list and a text all count as an empty mapping. */
static inline int mapping_size(const document *d, int n)
{
    return n != NO_NODE && node_at(d, n)->kind == NODE_MAPPING ? node_at(d, n)->count : 0;
}

/* The position of a key among a mapping's children, or -1; and that key's value, or NO_NODE. */
int find_key(const document *d, int mapping, const char *name);
int value_for(const document *d, int mapping, const char *name);

/* A copy of a mapping, with that value for the key. NO_NODE if either of them is. */
int document_with(document *d, int mapping, const char *name, int value);

/* Applies --set number `change`. */
bool document_change(document *d, int change);

/* Puts the node's place before the message that `why` holds. */
void locate(const document *d, int n);
#define FAILED_AT(d, n, ...) (error_describe((d)->why, __VA_ARGS__), locate(d, n), false)

void document_free(document *d);

#endif
