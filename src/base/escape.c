#include "base/escape.h"

#include <stdint.h>
#include <string.h>

/* The length of the character at `text`, or 0 if it is malformed or one that XML forbids. */
static size_t character_length(const char *text)
{
    const uint8_t *c = (const uint8_t *)text;
    size_t length = *c < 0x80   ? 1
                    : *c < 0xc2 ? 0
                    : *c < 0xe0 ? 2
                    : *c < 0xf0 ? 3
                    : *c < 0xf5 ? 4
                                : 0;
    uint32_t code = *c & 0xffU >> (length + 1);
    for (size_t i = 1; i < length; i++) {
        if (c[i] >> 6 != 2)
            return 0;
        code = code << 6 | (c[i] & 0x3f);
    }
    bool is_overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    return is_overlong || code >> 11 == 0x1b || code >> 1 == 0x7fff || code > 0x10ffff ? 0 : length;
}

/* NULL for `controls_kept` keeps them all. */
static void print_escaped(buffer *out, const char *text, const char *special, const char *format,
                          const char *controls_kept)
{
    while (*text) {
        size_t length = character_length(text);
        bool is_control = (uint8_t)*text < ' ' || *text == 127;
        if (length == 0 || (is_control && controls_kept && !strchr(controls_kept, *text)))
            buffer_print(out, "\xef\xbf\xbd");
        else if (is_control || strchr(special, *text))
            buffer_print(out, format, (unsigned)*text);
        else
            buffer_append(out, text, length);
        text += length ? length : 1;
    }
}

void print_json_text(buffer *out, const char *text)
{
    if (!text) {
        buffer_print(out, "null");
        return;
    }
    buffer_print(out, "\"");
    print_escaped(out, text, "\"\\", "\\u%04x", NULL);
    buffer_print(out, "\"");
}

void print_markup_text(buffer *out, const char *text)
{
    print_escaped(out, text, "<>&\"'", "&#%u;", "");
}

void print_markup_lines(buffer *out, const char *text)
{
    print_escaped(out, text, "<>&\"'", "&#%u;", "\n");
}

void print_csv_text(buffer *out, const char *text)
{
    char first = text[strspn(text, " \n")];
    buffer_print(out, "\"%s", first && strchr("=+-@", first) ? "'" : "");
    for (size_t length; *text; text += length ? length : 1) {
        length = character_length(text);
        if (length == 0 || ((uint8_t)*text < ' ' && *text != '\n'))
            buffer_print(out, "\xef\xbf\xbd");
        else if (*text == '"')
            buffer_print(out, "\"\"");
        else if (*text != '\n' ||
                 text[1]) /* a last line break would be an empty line in the cell */
            buffer_append(out, text, length);
    }
    buffer_print(out, "\"");
}

void print_base64(buffer *out, const void *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const uint8_t *from = bytes;
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;
        char four[4] = {'=', '=', '=', '='};
        for (size_t i = 0; i < 3 && at + i < size; i++)
            group |= (uint32_t)from[at + i] << (16 - 8 * i);
        for (size_t i = 0; i < 4 && at + i <= size; i++)
            four[i] = digits[group >> (18 - 6 * i) & 63];
        buffer_append(out, four, sizeof four);
    }
}
