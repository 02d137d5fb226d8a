/* The operators and functions that a formula may use. */
#ifndef FORMULA_FUNCTIONS_H
#define FORMULA_FUNCTIONS_H

#include "formula/builder.h"

enum { MOST_ARGUMENTS = 17, NO_WORD = -1 };

typedef struct formula_function formula_function;

typedef struct {
    const formula_function *function;
    int word; /* its place among the function's words, or NO_WORD */
    formula_value arguments[MOST_ARGUMENTS];
    int count;
} formula_call;

/* It has one of `each` and `whole`. */
struct formula_function {
    const char *name, *usage; /* the usage is what stands between the brackets */
    int fewest, most;         /* arguments, apart from a word */
    part_function *each;
    formula_value (*whole)(builder *b, const formula_call *call);
    int which;                /* tells apart the functions that share `whole` */
    const char *const *words; /* what may come first, as in fbm(simplex, p, 5); NULL ends them */
};

typedef struct {
    const char *symbol;
    int rank; /* a higher one binds more tightly */
    part_function *each;
} formula_operator;

enum { COMPARING_RANK = 3 };

/* A NULL name or symbol ends each list. */
extern const formula_operator formula_operators[];
extern const formula_function arithmetic_functions[], texture_functions[];

part_function negated, logical_not, chosen;

/* All the numbers in these values, in order. */
formula_value joined(builder *b, const formula_value *values, int count);

#endif
