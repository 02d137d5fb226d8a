#include "base/buffer.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *buffer_reserve(buffer *out, size_t count)
{
    if (out->failed || count >= SIZE_MAX / 2 - out->size) {
        out->failed = true;
        return NULL;
    }
    size_t needed = out->size + count + 1;
    if (needed > out->capacity) {
        size_t capacity = needed > 2 * out->capacity ? needed : 2 * out->capacity;
        char *larger = realloc(out->data, capacity);
        if (!larger) {
            out->failed = true;
            return NULL;
        }
        out->data = larger;
        out->data[out->size] = '\0'; /* it is a text even if nothing is added */
        out->capacity = capacity;
    }
    return out->data + out->size;
}

void buffer_advance(buffer *out, size_t count)
{
    out->size += count;
    out->data[out->size] = '\0';
}

void buffer_append(buffer *out, const void *bytes, size_t count)
{
    char *end = buffer_reserve(out, count);
    if (!end)
        return;
    if (count > 0)
        memcpy(end, bytes, count);
    buffer_advance(out, count);
}

void buffer_print(buffer *out, const char *format, ...)
{
    size_t room = 128;
    for (char *end; (end = buffer_reserve(out, room));) {
        va_list arguments;
        va_start(arguments, format);
        int length = vsnprintf(end, room + 1, format, arguments);
        va_end(arguments);
        out->failed = length < 0;
        if ((size_t)length <= room) {
            buffer_advance(out, (size_t)length);
            return;
        }
        room = (size_t)length;
    }
}

void buffer_free(buffer *out)
{
    free(out->data);
    *out = (buffer){0};
}
