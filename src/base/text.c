#include "base/text.h"

#include "base/charset.h"

#include <stdint.h>
#include <string.h>

static bool has_utf16_mark(const void *bytes, size_t size)
{
    return size >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0);
}

static bool is_big_endian(const uint8_t *from)
{
    return from[0] == 0xfe || from[0] == 0;
}

static uint32_t unit_at(const uint8_t *from, size_t at)
{
    size_t high = !is_big_endian(from);
    return (uint32_t)from[at + high] << 8 | from[at + 1 - high];
}

/* Without a mark, UTF-16 shows in the zero that goes with each ASCII character. */
static bool starts_as_utf16(const uint8_t *from, size_t size)
{
    for (size_t at = 0; at < 4; at += 2) {
        uint32_t code = at + 2 <= size ? unit_at(from, at) : 0;
        if ((code < ' ' || code > '~') && (code < '\t' || code > '\r'))
            return false;
    }
    return true;
}

text_encoding text_encoding_of(const void *bytes, size_t size)
{
    if (size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0)
        return TEXT_UTF8_BOM;
    return has_utf16_mark(bytes, size) || starts_as_utf16(bytes, size) ? TEXT_UTF16 : TEXT_PLAIN;
}

void text_to_utf8(const void *bytes, size_t size, buffer *out)
{
    const uint8_t *from = bytes;
    text_encoding encoding = text_encoding_of(bytes, size);
    if (encoding != TEXT_UTF16) {
        size_t mark = encoding == TEXT_UTF8_BOM ? 3 : 0;
        buffer_append(out, size ? from + mark : from, size - mark);
        return;
    }
    size_t mark = has_utf16_mark(bytes, size) ? 2 : 0;
    append_converted(out, is_big_endian(from) ? CHARSET_UTF16_BE : CHARSET_UTF16_LE, from + mark,
                     size - size % 2 - mark);
}

void append_as_utf8(buffer *out, const char *text, size_t length)
{
    size_t start = out->size;
    if (append_converted(out, CHARSET_UTF8, text, length))
        return;
    out->size = start;
    append_converted(out, CHARSET_WINDOWS_1252, text, length);
}
