/* A formula at a moment. Its level can set a density, raise a bump or draw a surface. */
#ifndef PRODUCTION_TEXTURES_TIMED_FORMULA_H
#define PRODUCTION_TEXTURES_TIMED_FORMULA_H

#include "formula/evaluator.h"

typedef struct other_texture {
    formula *formula;
    float time;
} timed_formula;

/* The most that a noisy medium's density times its size may be: about a ray's count of steps. */
#define MOST_FLIGHTS 1e4f

/* Reads a level at point after point. All else that the formula needs is set only once. */
typedef struct {
    real slots[MOST_FORMULA_SLOTS];
    formula *formula;
} gauge;

static inline void start_gauge(gauge *g, const timed_formula *timed)
{
    /* With a member left out, gcc clears the whole of it first, and slowly. */
    const formula_inputs at = {xyz(0, 0, 0), {real_of(0), real_of(0)}, xyz(0, 0, 0), timed->time};
    g->formula = timed->formula;
    ISA_NAME(start_formula)(g->formula, &at, g->slots);
}

static inline real level_at(gauge *g, point3 p, mask is_seen)
{
    g->slots[SLOT_P] = p.x, g->slots[SLOT_P + 1] = p.y, g->slots[SLOT_P + 2] = p.z;
    return ISA_NAME(formula_level)(g->formula, g->slots, is_seen);
}

static inline vec3 uphill_at(const timed_formula *timed, point3 p)
{
    return ISA_NAME(formula_inward)(timed->formula, &(formula_inputs){p, .time = timed->time});
}

#endif
