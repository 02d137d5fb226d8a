/* The words, numbers and names on a line of an OBJ or MTL file. */
#ifndef SCENE_MODELS_FIELDS_H
#define SCENE_MODELS_FIELDS_H

#include "base/error.h"

#include <string.h>

static inline bool is_blank(char c)
{
    return c != '\0' && (unsigned char)c <= ' ';
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline const char *skip_blanks(const char *at)
{
    while (is_blank(*at))
        at++;
    return at;
}

static inline bool ends_line(char c)
{
    return c == '\0' || c == '#';
}

static inline bool ends_field(char c)
{
    return (unsigned char)c <= ' ' || c == '#';
}

static inline char small_letter(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

size_t word_length(const char *at);

/* How much of the word a message should show, for "%.*s". */
int quoted_length(const char *at);

/* `small` is in small letters, and matches capitals too. */
static inline bool starts_with(const char *at, const char *small)
{
    size_t length = strlen(small);
    for (size_t i = 0; i < length; i++)
        if (small_letter(at[i]) != small[i])
            return false;
    return true;
}

/* If the word is there, this moves past it and the blanks after it. */
static inline bool take_word(const char **at, const char *small)
{
    if (!starts_with(*at, small) || !ends_field((*at)[strlen(small)]))
        return false;
    *at = skip_blanks(*at + strlen(small));
    return true;
}

/* Likewise. The number may be infinite or NaN. */
bool take_number(const char **at, float *value);

/* The rest of the line must be numbers. Keeps the first `most`, and returns how many, or -1. */
int read_numbers(const char *at, double *values, int most, error *why);

/* The rest of the line, without a comment or quotes round it, as UTF-8. Free it. NULL without
 * memory. */
char *copy_of_name(const char *at);

#endif
