/* Reading what people type: numbers, and names that may be misspelt. */
#ifndef BASE_WORDS_H
#define BASE_WORDS_H

#include "base/error.h"

#include <stdint.h>

/* The whole text must be one finite decimal number. */
bool parse_number(const char *text, double *value);
bool parse_whole_number(const char *text, int64_t *value);

/* Numbers with `separator` between them. Returns how many, or 0 if malformed or over `most`. */
int parse_numbers(const char *text, char separator, double *values, int most);

bool is_whole_between(double value, double least, double greatest);

bool ends_with_ignoring_case(const char *text, const char *ending);

/* Looks for the name nearest to a misspelt one. Start with {.typed = text}. */
typedef struct {
    const char *typed, *best;
    int distance;
} suggestion;

void suggestion_consider(suggestion *search, const char *name);

/* Adds "; did you mean 'best'?" to the message, or else "; " and the hint, if there is one. */
void suggestion_explain(const suggestion *search, const char *hint, error *why);

/* The index of `text` among `names`, or -1. find_name adds a message about an unknown `what`. */
int index_of(const char *text, const char *const names[], int count);
int find_name(const char *what, const char *text, const char *const names[], int count, error *why);

#endif
