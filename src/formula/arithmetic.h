/* The steps of a formula that need no tables, and their derivatives. */
#ifndef FORMULA_ARITHMETIC_H
#define FORMULA_ARITHMETIC_H

#include "base/complete.h"
#include "formula/formula.h"
#include "simd/functions.h"

static inline real one_where(mask m)
{
    return real_select(m, real_of(1), real_of(0));
}

static inline real only_where(mask is_defined, real value)
{
    return real_select(is_defined, value, real_of(NAN));
}

static inline real do_arithmetic(const formula_step *step, real a, real b, real c)
{
    switch ((formula_op)step->op) {
    case OP_CONSTANT:
        return real_of(step->constant);
    case OP_ADD:
        return a + b;
    case OP_SUBTRACT:
        return a - b;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return a / b;
    case OP_MIN:
        return real_min(a, b);
    case OP_MAX:
        return real_max(a, b);
    case OP_LESS:
        return one_where(a < b);
    case OP_AT_MOST:
        return one_where(a <= b);
    case OP_EQUAL:
        return one_where(a == b);
    case OP_CHOOSE:
        return real_select(a == 0, c, b);
    case OP_ABS:
        return real_abs(a);
    case OP_FLOOR:
        return real_floor(a);
    case OP_SQRT:
        return real_sqrt(a);
    case OP_SIN:
        return only_where(real_abs(a) < INFINITY, real_sin(a));
    case OP_COS:
        return real_cos(a);
    case OP_ATAN: /* it would copy the sign of a NaN, in which processors differ */
        return only_where(~is_nan(a) & ~is_nan(b), real_atan2(a, b));
    case OP_EXP:
        return real_exp(a);
    case OP_LOG:
        return only_where(a >= 0, log_of_any_size(real_abs(a)));
    case OP_POW:
        return real_pow(a, b);
    case OP_ROUND: /* a + 0.5 would itself be rounded */
        return real_floor(a) + one_where(a - real_floor(a) >= 0.5f);
    case OP_MIX:
        return a * (1 - c) + b * c;
    case OP_SHARE:
        return real_min(real_max((a - b) * c, real_of(0)), real_of(1));
    case OP_BLEND:
        return a + c * (b - a);
    case OP_CHAPTER_NOISE:
    case OP_PATCH:
    case OP_LIBRARY_NOISE:
        break;
    }
    UNREACHABLE();
}

/* Sets the rates that are not 0: how fast the result changes with a, b and c. */
static inline void arithmetic_rates(const formula_step *step, real a, real b, real c, real result,
                                    real rates[MOST_PARTS])
{
    const real one = real_of(1);
    switch ((formula_op)step->op) {
    case OP_ADD:
    case OP_SUBTRACT:
        rates[0] = one;
        rates[1] = step->op == OP_ADD ? one : -one;
        break;
    case OP_MULTIPLY:
        rates[0] = b;
        rates[1] = a;
        break;
    case OP_DIVIDE:
        rates[0] = 1 / b;
        rates[1] = -result / b;
        break;
    case OP_MIN:
    case OP_MAX:
        rates[1] = one_where(result == b);
        rates[0] = 1 - rates[1];
        break;
    case OP_CHOOSE:
        rates[2] = one_where(a == 0);
        rates[1] = 1 - rates[2];
        break;
    case OP_ABS:
        rates[0] = real_select(a < 0, -one, one);
        break;
    case OP_SQRT:
        rates[0] = 0.5f / result;
        break;
    case OP_SIN:
        rates[0] = real_cos(a);
        break;
    case OP_COS:
        rates[0] = -real_sin(a);
        break;
    case OP_ATAN:
        rates[0] = b / (a * a + b * b);
        rates[1] = -a / (a * a + b * b);
        break;
    case OP_EXP:
        rates[0] = result;
        break;
    case OP_LOG:
        rates[0] = 1 / a;
        break;
    case OP_POW:
        rates[0] = real_select(a == 0, one_where(b == 1), b * result / a);
        rates[1] = real_select(a > 0, result * log_of_any_size(real_abs(a)), real_of(0));
        break;
    case OP_SHARE: /* b and c are constants */
        rates[0] = real_select((result > 0) & (result < 1), c, real_of(0));
        break;
    case OP_BLEND: /* a is its fourth input too, as it counts twice */
        rates[0] = one;
        rates[1] = c;
        rates[2] = b - a;
        rates[3] = -c;
        break;
    case OP_MIX:
        rates[0] = 1 - c;
        rates[1] = c;
        rates[2] = b - a;
        break;
    case OP_ROUND:
    case OP_CONSTANT:
    case OP_LESS:
    case OP_AT_MOST:
    case OP_EQUAL:
    case OP_FLOOR:
    case OP_CHAPTER_NOISE:
    case OP_PATCH:
    case OP_LIBRARY_NOISE:
        break;
    }
}

#endif
