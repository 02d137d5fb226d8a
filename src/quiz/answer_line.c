#include "quiz/answer_line.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define UNICODE_MINUS "\xe2\x88\x92"
#define INFINITY_SIGN "\xe2\x88\x9e"
#define NO_BREAK_SPACE "\xc2\xa0"

#define DIGITS "0123456789"

bool take_word(text_span *text, const char *word)
{
    const char *at = text->start;
    for (; *word; word++, at++)
        if (at == text->end || (*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at) != *word)
            return false;
    text->start = at;
    return true;
}

static bool starts_with_any(text_span text, const char *characters)
{
    return text.start < text.end && *text.start && strchr(characters, *text.start);
}

static size_t take_all(text_span *text, const char *characters)
{
    const char *start = text->start;
    while (starts_with_any(*text, characters))
        text->start++;
    return (size_t)(text->start - start);
}

static bool take_separators(text_span *text)
{
    const char *start = text->start;
    do
        take_all(text, " \t,;()[]{}<>");
    while (take_word(text, NO_BREAK_SPACE));
    return text->start > start;
}

/* True for a minus. */
static bool take_sign(text_span *text)
{
    return !take_word(text, "+") && (take_word(text, "-") || take_word(text, UNICODE_MINUS));
}

/* Visual C++ once printed 1.#INF and -1.#IND, padded to the precision that was asked for. */
static bool take_old_msvc_name(text_span *text, double *value)
{
    text_span rest = *text;
    if (!take_word(&rest, "1.#") && !take_word(&rest, "1,#"))
        return false;
    if (take_word(&rest, "inf"))
        *value = INFINITY;
    else if (take_word(&rest, "ind") || take_word(&rest, "qnan") || take_word(&rest, "snan"))
        *value = NAN;
    else
        return false;
    take_all(&rest, "0e+");
    *text = rest;
    return true;
}

static bool take_named_number(text_span *text, double *value)
{
    if (take_word(text, "nan")) {
        text_span note = *text; /* as in nan(ind) and nan(0x8000) */
        if (take_word(&note, "(") && take_all(&note, DIGITS "abcdefinsx") && take_word(&note, ")"))
            *text = note;
        *value = NAN;
    } else if (take_word(text, "infinity") || take_word(text, "inf") ||
               take_word(text, INFINITY_SIGN)) {
        *value = INFINITY;
    } else if (take_word(text, "true")) {
        *value = 1;
    } else if (take_word(text, "false")) {
        *value = 0;
    } else {
        return take_old_msvc_name(text, value);
    }
    return true;
}

static bool take_decimal_comma(text_span *text)
{
    text_span rest = *text;
    if (!take_word(&rest, ",") || !starts_with_any(rest, DIGITS))
        return false;
    *text = rest;
    return true;
}

static bool take_decimal(text_span *text, comma_style commas, double *value)
{
    const char *start = text->start;
    size_t digits = take_all(text, DIGITS);
    if (commas == COMMAS_ARE_DECIMAL ? digits && take_decimal_comma(text) : take_word(text, "."))
        digits += take_all(text, DIGITS);
    if (take_word(text, "e")) {
        take_sign(text);
        if (!take_all(text, DIGITS))
            return false;
    }
    char plain[512]; /* some languages write out all 309 digits of the largest double */
    size_t length = 0;
    if (!digits || (size_t)(text->start - start) >= sizeof plain)
        return false;
    for (text_span rest = {start, text->start}; rest.start < rest.end; length++) {
        if (take_word(&rest, UNICODE_MINUS))
            plain[length] = '-';
        else if (take_word(&rest, ","))
            plain[length] = '.';
        else
            plain[length] = *rest.start++;
    }
    plain[length] = '\0';
    *value = strtod(plain, NULL);
    return commas == COMMAS_SEPARATE || !take_decimal_comma(text); /* 1,2,3 is not one number */
}

bool parse_answer_line(text_span line, comma_style commas, answer *reply)
{
    *reply = (answer){.kind = REPLY_NUMBERS};
    take_separators(&line);
    bool is_skip = take_word(&line, "skip");
    if (is_skip || take_word(&line, "miss")) {
        reply->kind = is_skip ? REPLY_SKIP : REPLY_MISS;
        take_separators(&line);
        return line.start == line.end;
    }
    for (; line.start < line.end; reply->count++) {
        double value;
        bool is_negative = take_sign(&line);
        if (!take_named_number(&line, &value) && !take_decimal(&line, commas, &value))
            return false;
        if (!take_separators(&line) && line.start < line.end)
            return false;
        if (reply->count < MOST_ANSWERED)
            reply->numbers[reply->count] = is_negative ? -value : value;
    }
    return true;
}
