#include "base/words.h"

#include "base/buffer.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 48 };

/* The end of the number that starts the text, or NULL. strtod alone would take "inf" and hex. */
static const char *scan_number(const char *text, double *value)
{
    char *end;
    *value = strtod(text, &end);
    bool decimal = (size_t)(end - text) <= strspn(text, "+-.0123456789eE");
    return end != text && decimal && isfinite(*value) ? end : NULL;
}

bool parse_number(const char *text, double *value)
{
    const char *end = scan_number(text, value);
    return end && !*end;
}

bool parse_whole_number(const char *text, int64_t *value)
{
    char *end;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return end != text && !*end && errno == 0 && !isspace((unsigned char)*text);
}

int parse_numbers(const char *text, char separator, double *values, int most)
{
    for (int count = 0; count < most; count++) {
        text = scan_number(text + strspn(text, " "), &values[count]);
        if (text && !*text)
            return count + 1;
        if (!text || *text++ != separator)
            break;
    }
    return 0;
}

bool is_whole_between(double value, double least, double greatest)
{
    return value >= least && value <= greatest && value == floor(value);
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

bool ends_with_ignoring_case(const char *text, const char *ending)
{
    size_t length = strlen(text), count = strlen(ending);
    if (length < count)
        return false;
    for (size_t i = 0; i < count; i++)
        if (!same_letter(text[length - count + i], ending[i]))
            return false;
    return true;
}

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

/* Edits from one word to the other, where swapping two neighbours is one edit. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    int edits[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            int least = i + j;
            if (i > 0 && j > 0)
                least = smaller(edits[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]),
                                smaller(edits[i - 1][j], edits[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = smaller(least, edits[i - 2][j - 2] + 1);
            edits[i][j] = least;
        }
    }
    return edits[a_length][b_length];
}

void suggestion_consider(suggestion *search, const char *name)
{
    size_t typed_length = strlen(search->typed), length = strlen(name);
    if (typed_length > LONGEST_NAME || length > LONGEST_NAME)
        return;
    int distance = edit_distance(search->typed, (int)typed_length, name, (int)length);
    int allowed = (int)(typed_length + 1 - strspn(search->typed, "-")) / 3;
    if (typed_length >= 4 && strncmp(search->typed, name, typed_length) == 0)
        distance = smaller(distance, allowed);
    if (distance <= allowed && (!search->best || distance < search->distance)) {
        search->best = name;
        search->distance = distance;
    }
}

void suggestion_explain(const suggestion *search, const char *hint, error *why)
{
    if (search->best)
        error_append(why, "; did you mean '%s'?", search->best);
    else if (hint)
        error_append(why, "; %s", hint);
}

int index_of(const char *text, const char *const names[], int count)
{
    for (int i = 0; i < count; i++)
        if (strcmp(text, names[i]) == 0)
            return i;
    return -1;
}

int find_name(const char *what, const char *text, const char *const names[], int count, error *why)
{
    int index = index_of(text, names, count);
    if (index >= 0)
        return index;
    suggestion search = {.typed = text};
    buffer choices = {0};
    for (int i = 0; i < count; i++) {
        suggestion_consider(&search, names[i]);
        buffer_print(&choices, "%s%s", i == 0 ? "use " : i < count - 1 ? ", " : " or ", names[i]);
    }
    error_describe(why, "unknown %s '%.80s'", what, text);
    suggestion_explain(&search, choices.data, why);
    buffer_free(&choices);
    return -1;
}
