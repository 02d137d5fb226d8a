/* Bytes that grow as they are written. Running out of memory is noted once, in `failed`. */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/error.h"

#include <stddef.h>

typedef struct {
    char *data; /* followed by a zero byte, once anything is written */
    size_t size, capacity;
    bool failed;
} buffer;

/* Room for `count` more bytes, or NULL. Say how many were used with buffer_advance. */
char *buffer_reserve(buffer *out, size_t count);
void buffer_advance(buffer *out, size_t count);

void buffer_append(buffer *out, const void *bytes, size_t count);
void buffer_print(buffer *out, const char *format, ...) PRINTF_LIKE(2);
void buffer_free(buffer *out);

#endif
