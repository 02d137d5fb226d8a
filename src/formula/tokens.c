#include "formula/tokens.h"

#include <string.h>

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

static bool is_among(char c, const char *set)
{
    return c && strchr(set, c);
}

/* GLSL would obey these, so they cannot pass for comments. */
static size_t directive_length(const char *at)
{
    static const char *const words[] = {"#define", "#undef", "#if",    "#ifdef",   "#ifndef",
                                        "#elif",   "#else",  "#endif", "#include", "#error"};
    size_t length = *at == '#' ? 1 + strspn(at + 1, LETTERS DIGITS) : 0;
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strlen(words[i]) == length && strncmp(at, words[i], length) == 0)
            return length;
    return 0;
}

/* In GLSL a backslash at its end makes a comment swallow the next line. It is left as a token. */
static const char *past_line_comment(const char *at)
{
    const char *end = at + strcspn(at, "\n"), *last = end - 1 - (end[-1] == '\r');
    return *at == '/' && *end && *last == '\\' ? last : end;
}

static const char *past_blanks(const char *at)
{
    for (;;) {
        at += strspn(at, " \t\r\n");
        const char *block_end = strncmp(at, "/*", 2) == 0 ? strstr(at + 2, "*/") : NULL;
        if (block_end)
            at = block_end + 2;
        else if ((*at == '#' && !directive_length(at)) || strncmp(at, "//", 2) == 0)
            at = past_line_comment(at);
        else
            return at;
    }
}

static const char *past_number(const char *at)
{
    at += strspn(at, DIGITS ".");
    if (!is_among(*at, "eE"))
        return at;
    const char *digits = at + 1 + is_among(at[1], "+-");
    return is_among(*digits, DIGITS) ? digits + strspn(digits, DIGITS) : at;
}

static const char *past_symbol(const char *at)
{
    static const char *const pairs[] = {"==", "!=", "<=", ">=", "&&", "||",
                                        "**", "+=", "-=", "*=", "/="};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        if (strncmp(at, pairs[i], 2) == 0)
            return at + 2;
    for (at++; (*at & 0xc0) == 0x80;) /* the rest of a character in UTF-8 */
        at++;
    return at;
}

token token_at(const char *from)
{
    const char *at = past_blanks(from);
    token t = {TOKEN_END, at, at, ""};
    if (is_among(*at, DIGITS) || (*at == '.' && is_among(at[1], DIGITS)))
        t = (token){TOKEN_NUMBER, at, past_number(at), ""};
    else if (is_among(*at, LETTERS))
        t = (token){TOKEN_NAME, at, at + strspn(at, LETTERS DIGITS), ""};
    else if (*at == '#')
        t = (token){TOKEN_SYMBOL, at, at + directive_length(at), ""};
    else if (*at)
        t = (token){TOKEN_SYMBOL, at, past_symbol(at), ""};
    size_t length = (size_t)(t.end - t.start);
    memcpy(t.text, at, length < sizeof t.text ? length : sizeof t.text - 1);
    if (t.kind == TOKEN_NUMBER && *t.end == 'f' && !is_among(t.end[1], LETTERS DIGITS))
        t.end++; /* as in 0.5f */
    return t;
}

bool token_is(const token *t, const char *text)
{
    return strcmp(t->text, text) == 0;
}

bool is_octal(const token *t)
{
    return t->text[0] == '0' && t->text[1] && !t->text[strspn(t->text, DIGITS)];
}

bool is_doubled_sign(const token *t)
{
    return (token_is(t, "+") || token_is(t, "-")) && *t->end == *t->start;
}
