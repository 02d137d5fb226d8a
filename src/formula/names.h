/* What the names in a formula stand for, and what to suggest when one is unknown. */
#ifndef FORMULA_NAMES_H
#define FORMULA_NAMES_H

#include "formula/functions.h"

bool is_input_name(const char *name);

/* The formula's own latest value of that name, a number from outside, or an input. `words` may be
 * NULL; they are suggested too. */
formula_value value_named(builder *b, const char *name, const char *const *words);
void give_name(builder *b, const char *name, formula_value value);

/* NULL after a mistake. */
const formula_function *function_named(builder *b, const char *name);

/* The name's place among `words`, which may be NULL, or else NO_WORD. */
int find_word(const char *const *words, const char *name);

#endif
