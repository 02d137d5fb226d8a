#include "scene/models/lines.h"

#include "base/text.h"
#include "scene/models/fields.h"

#include <string.h>

enum { MARK_SIZE = 2 };

static bool fail_at(const line_cutter *lines, long long number, const char *text, error *why)
{
    return FAILED(why, "%s:%lld: %s", lines->path, number, text);
}

/* A piece may end within a character, whose start then waits for the next piece. */
static void add_utf16(line_cutter *lines, const char *bytes, size_t size)
{
    buffer *wide = &lines->wide;
    buffer_append(wide, bytes, size);
    if (wide->failed)
        return;
    size_t whole = wide->size - wide->size % 2;
    bool is_big_endian = wide->data[0] == '\xfe';
    uint8_t last_high_byte = (uint8_t)wide->data[whole - (is_big_endian ? 2 : 1)];
    if (last_high_byte >> 2 == 0x36) /* the first of a pair of surrogates */
        whole -= 2;
    text_to_utf8(wide->data, whole, &lines->text);
    memmove(wide->data + MARK_SIZE, wide->data + whole, wide->size - whole);
    wide->size -= whole - MARK_SIZE;
}

static void add_text(line_cutter *lines, const char *bytes, size_t size)
{
    if (!lines->has_started && text_encoding_of(bytes, size) == TEXT_UTF16) {
        bool is_big_endian = bytes[0] == '\xfe' || bytes[0] == 0;
        buffer_append(&lines->wide, is_big_endian ? "\xfe\xff" : "\xff\xfe", MARK_SIZE);
    }
    lines->has_started = true;
    if (lines->wide.size > 0)
        add_utf16(lines, bytes, size);
    else
        buffer_append(&lines->text, bytes, size);
}

/* The backslash that carries a line on, or NULL. In a comment it is just the end of a folder. */
static char *continuation_of(const char *line, char *end)
{
    while (end > line && is_blank(end[-1]))
        end--;
    return end > line && end[-1] == '\\' && !strchr(line, '#') ? end - 1 : NULL;
}

static bool take_line(line_cutter *lines, char *line, char *end, error *why)
{
    *end = '\0';
    lines->ended++;
    if (lines->joined.size == 0)
        lines->number = lines->ended;
    if (line[0] == '\xef' && line[1] == '\xbb' && line[2] == '\xbf')
        line += 3; /* a byte order mark, which joined files have further down too */
    char *backslash = continuation_of(line, end);
    if (backslash)
        *backslash = ' ';
    if (backslash || lines->joined.size > 0) {
        buffer_append(&lines->joined, line, (size_t)(end - line));
        if (backslash || lines->joined.failed)
            return true;
        line = lines->joined.data;
        lines->joined.size = 0;
    }
    return lines->take(lines->context, line, why) ||
           fail_at(lines, lines->number, why->message, why);
}

static bool take_whole_lines(line_cutter *lines, error *why)
{
    buffer *text = &lines->text;
    char *line = text->data, *end = line + lines->searched;
    while (*(end += strcspn(end, "\r\n"))) {
        bool is_rest_of_crlf = *end == '\n' && end == line && lines->is_after_return;
        lines->is_after_return = *end == '\r';
        if (!is_rest_of_crlf && !take_line(lines, line, end, why))
            return false;
        line = ++end;
        if (lines->is_after_return && *end == '\n') {
            lines->is_after_return = false;
            line = ++end;
        }
    }
    lines->is_binary = end != text->data + text->size;
    if (lines->is_binary)
        return fail_at(lines, lines->ended + 1, "this is binary data, not text", why);
    text->size = lines->searched = (size_t)(end - line);
    if (line != text->data)
        memmove(text->data, line, text->size + 1);
    return true;
}

static bool has_memory(const line_cutter *lines, error *why)
{
    return !(lines->text.failed || lines->wide.failed || lines->joined.failed) ||
           fail_at(lines, lines->ended + 1, "not enough memory", why);
}

bool lines_add(line_cutter *lines, const char *bytes, size_t size, error *why)
{
    add_text(lines, bytes, size);
    if (!has_memory(lines, why) || !take_whole_lines(lines, why))
        return false;
    return lines->text.size + lines->joined.size <= LONGEST_LINE ||
           fail_at(lines, lines->ended + 1, "the line is over the limit of 64 MB", why);
}

bool lines_finish(line_cutter *lines, error *why)
{
    buffer_append(&lines->text, "\n\n", 2); /* the second ends a last line with a backslash */
    lines->is_after_return = false;
    return has_memory(lines, why) && take_whole_lines(lines, why) && has_memory(lines, why);
}

void lines_free(line_cutter *lines)
{
    buffer_free(&lines->text);
    buffer_free(&lines->joined);
    buffer_free(&lines->wide);
}
