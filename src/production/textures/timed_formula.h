/* A formula at a moment. Its level can set a density, raise a bump or draw a surface. */
#ifndef PRODUCTION_TEXTURES_TIMED_FORMULA_H
#define PRODUCTION_TEXTURES_TIMED_FORMULA_H

#include "formula/evaluator.h"

typedef struct timed_formula {
    formula *formula;
    float time;
} timed_formula;

/* The most that a noisy medium's density times its size may be: about a ray's count of steps. */
#define MOST_FLIGHTS 1e4f

static inline real level_at(const timed_formula *timed, point3 p, mask is_seen)
{
    /* With a member left out, gcc clears the whole of it first, and slowly. */
    const formula_inputs at = {p, {real_of(0), real_of(0)}, xyz(0, 0, 0), timed->time};
    return ISA_NAME(formula_level)(timed->formula, &at, is_seen);
}

static inline vec3 uphill_at(const timed_formula *timed, point3 p)
{
    return ISA_NAME(formula_inward)(timed->formula, &(formula_inputs){p, .time = timed->time});
}

#endif
