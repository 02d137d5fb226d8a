#include "base/json.h"

#include "base/charset.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST = 64 };

typedef struct {
    const char *at, *end;
    int line, column;
    buffer value;
    json_visitor *visit;
    void *context;
} walker;

static char peek(const walker *w)
{
    return (char)(w->at < w->end ? *w->at : 0);
}

static char take(walker *w)
{
    char c = peek(w);
    w->at += w->at < w->end;
    bool ends_line = c == '\n' || (c == '\r' && peek(w) != '\n');
    bool continues_character = (uint8_t)c >> 6 == 2;
    w->line += ends_line;
    w->column = ends_line ? 1 : w->column + !continues_character;
    return c;
}

static bool is_next(const walker *w, const char *characters)
{
    return peek(w) && strchr(characters, peek(w));
}

static void skip_blanks(walker *w)
{
    while (is_next(w, " \t\r\n"))
        take(w);
}

static bool take_sign(walker *w, char sign)
{
    skip_blanks(w);
    return peek(w) == sign && take(w);
}

/* `u` and four digits: one unit of UTF-16, with its high byte first. */
static bool take_code_unit(walker *w, uint8_t unit[2])
{
    char digits[5] = "";
    if (take(w) != 'u')
        return false;
    for (int i = 0; i < 4; i++) {
        digits[i] = take(w);
        if (!isxdigit((unsigned char)digits[i]))
            return false;
    }
    unsigned long number = strtoul(digits, NULL, 16);
    unit[0] = (uint8_t)(number >> 8);
    unit[1] = (uint8_t)number;
    return true;
}

/* A character past U+FFFF is written as two units, of which the first is from D800 to DBFF. */
static bool take_escape(walker *w)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    if (is_next(w, letters)) {
        buffer_append(&w->value, meanings + (strchr(letters, take(w)) - letters), 1);
        return true;
    }
    uint8_t units[4];
    if (!take_code_unit(w, units))
        return false;
    walker ahead = *w;
    bool is_pair =
        units[0] >> 2 == 0x36 && take(&ahead) == '\\' && take_code_unit(&ahead, units + 2);
    if (is_pair)
        *w = ahead;
    append_converted(&w->value, CHARSET_UTF16_BE, units, is_pair ? 4 : 2);
    return true;
}

static bool take_string(walker *w)
{
    take(w);
    for (char c = take(w); c != '"'; c = take(w)) {
        if ((uint8_t)c < ' ' || (c == '\\' && !take_escape(w)))
            return false;
        if (c != '\\')
            buffer_append(&w->value, &c, 1);
    }
    return true;
}

static bool take_word(walker *w)
{
    const char *start = w->at;
    while (isalnum((unsigned char)peek(w)) || is_next(w, "+-."))
        take(w);
    buffer_append(&w->value, start, (size_t)(w->at - start));
    return w->at > start;
}

static bool tell(const walker *w, json_event event, int line, int column)
{
    const char *text = w->value.size ? w->value.data : "";
    return !w->value.failed && (!w->visit || w->visit(w->context, event, text, line, column));
}

static bool take_scalar(walker *w)
{
    skip_blanks(w);
    int line = w->line, column = w->column;
    w->value.size = 0;
    return (peek(w) == '"' ? take_string(w) : take_word(w)) && tell(w, JSON_VALUE, line, column);
}

static bool take_key(walker *w)
{
    skip_blanks(w);
    return peek(w) == '"' && take_scalar(w) && take_sign(w, ':');
}

static bool take_value(walker *w, int depth) // NOLINT(misc-no-recursion): `depth` bounds it
{
    skip_blanks(w);
    if (!is_next(w, "[{"))
        return take_scalar(w);
    bool is_object = peek(w) == '{';
    char closing = is_object ? '}' : ']';
    if (depth == DEEPEST || !tell(w, is_object ? JSON_OBJECT : JSON_ARRAY, w->line, w->column))
        return false;
    take(w);
    for (bool may_go_on = true; !take_sign(w, closing); may_go_on = take_sign(w, ','))
        if (!may_go_on || (is_object && !take_key(w)) || !take_value(w, depth + 1))
            return false;
    return tell(w, JSON_CLOSE, w->line, w->column);
}

bool json_walk(const char *text, size_t size, json_visitor *visit, void *context)
{
    walker w = {text, text + size, 1, 1, .visit = visit, .context = context};
    bool is_valid = take_value(&w, 0);
    skip_blanks(&w);
    buffer_free(&w.value);
    return is_valid && w.at == w.end;
}
