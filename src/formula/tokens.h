/* Cuts a formula's text into numbers, names and symbols. */
#ifndef FORMULA_TOKENS_H
#define FORMULA_TOKENS_H

#include "formula/formula.h"

typedef enum { TOKEN_END, TOKEN_NUMBER, TOKEN_NAME, TOKEN_SYMBOL } token_kind;

typedef struct {
    token_kind kind;
    const char *start, *end;
    char text[2 * LONGEST_FORMULA_NAME + 2]; /* cut short if it is longer */
} token;

/* The first token at or after `from`. Spaces and comments are passed over. */
token token_at(const char *from);

bool token_is(const token *t, const char *text);

/* Such as 010, which is 8 in GLSL. */
bool is_octal(const token *t);

/* The first half of ++ or --. */
bool is_doubled_sign(const token *t);

#endif
