#include "base/text.h"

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

bool join_surrogates(uint32_t *code, uint32_t second)
{
    if (*code >> 10 != 0x36 || second >> 10 != 0x37)
        return false;
    *code = 0x10000 + ((*code & 0x3ff) << 10 | (second & 0x3ff));
    return true;
}

size_t put_utf8(uint32_t code, uint8_t *to)
{
    size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        to[i] = (uint8_t)(0x80 | (code & 0x3f));
    to[0] = (uint8_t)(length == 1 ? code : 0xff00U >> length | code);
    return length;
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
    uint8_t *to = (uint8_t *)buffer_reserve(out, size / 2 * 3);
    if (!to)
        return;
    size_t written = 0;
    for (size_t at = has_utf16_mark(bytes, size) ? 2 : 0; at + 2 <= size; at += 2) {
        uint32_t code = unit_at(from, at);
        if (at + 4 <= size && join_surrogates(&code, unit_at(from, at + 2)))
            at += 2;
        written += put_utf8(code, to + written);
    }
    buffer_advance(out, written);
}
