/* Adds steps to a formula's program. After a mistake every call does nothing, so that callers need
 * to check only once. */
#ifndef FORMULA_BUILDER_H
#define FORMULA_BUILDER_H

#include "formula/formula.h"

typedef struct {
    formula *made;
    const char *place; /* in the text: what a message points at */
    int octaves;       /* of all its noise so far */
    bool failed;
    error *why;
} builder;

/* Puts the column before the message that `why` holds. */
void locate_mistake(builder *b);
#define MISTAKE(b, ...) \
    ((b)->failed ? (void)0 : (error_describe((b)->why, __VA_ARGS__), locate_mistake(b)))

operand known(float number);
formula_value number_value(operand number);
uint16_t slot_of(builder *b, operand x);

/* A step on known numbers is done at once, and a step that was taken before is not repeated. */
operand add_step(builder *b, formula_step step, const operand *inputs);
operand unary(builder *b, formula_op op, operand x);
operand binary(builder *b, formula_op op, operand x, operand y);
operand choice(builder *b, operand condition, operand yes, operand no);

/* Applies `each` to the values' first parts, their second parts, and so on. A number stands for a
 * vector of any size. */
typedef operand part_function(builder *b, const operand *in);
formula_value part_by_part(builder *b, part_function *each, const formula_value *values, int count);

/* Lists the steps that are to run, which is all of them if `is_used` is NULL. */
void order_steps(formula *f, const bool *is_used);

/* Leaves out the steps that nothing reads, such as those of a patch's heights. */
void skip_unused_steps(formula *f);

#endif
