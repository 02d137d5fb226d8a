/* Reading JSON. libyaml reads most of it, but refuses an escaped emoji, a line break before a
 * colon, a long key and some other valid text. */
#ifndef BASE_JSON_H
#define BASE_JSON_H

#include "base/buffer.h"

typedef enum { JSON_VALUE, JSON_ARRAY, JSON_OBJECT, JSON_CLOSE } json_event;

/* A key, a string, a number or a word comes as a value, in `text`. Return false to stop. */
typedef bool json_visitor(void *context, json_event event, const char *text, int line, int column);

/* For UTF-8. False if it is not JSON, is nested more than 64 deep, or `visit` stopped it.
 * `visit` may be NULL. As in YAML, a last comma and a bare word pass. */
bool json_walk(const char *text, size_t size, json_visitor *visit, void *context);

#endif
