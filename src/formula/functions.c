/* Operators, and GLSL's usual functions, in terms of a program's few kinds of step. */
#include "formula/functions.h"

#include <stddef.h>

static operand sum(builder *b, const operand *in)
{
    return binary(b, OP_ADD, in[0], in[1]);
}

static operand difference(builder *b, const operand *in)
{
    return binary(b, OP_SUBTRACT, in[0], in[1]);
}

static operand product(builder *b, const operand *in)
{
    return binary(b, OP_MULTIPLY, in[0], in[1]);
}

static operand quotient(builder *b, const operand *in)
{
    return binary(b, OP_DIVIDE, in[0], in[1]);
}

/* Unlike C's, it is never negative for a positive divisor, so patterns go on across 0. */
static operand modulo(builder *b, const operand *in)
{
    operand whole = unary(b, OP_FLOOR, quotient(b, in));
    return binary(b, OP_SUBTRACT, in[0], binary(b, OP_MULTIPLY, in[1], whole));
}

operand negated(builder *b, const operand *in)
{
    return binary(b, OP_MULTIPLY, in[0], known(-1));
}

operand logical_not(builder *b, const operand *in)
{
    return binary(b, OP_EQUAL, in[0], known(0));
}

operand chosen(builder *b, const operand *in)
{
    return choice(b, in[0], in[1], in[2]);
}

static operand is_less(builder *b, const operand *in)
{
    return binary(b, OP_LESS, in[0], in[1]);
}

static operand is_more(builder *b, const operand *in)
{
    return binary(b, OP_LESS, in[1], in[0]);
}

static operand is_at_most(builder *b, const operand *in)
{
    return binary(b, OP_AT_MOST, in[0], in[1]);
}

static operand is_at_least(builder *b, const operand *in)
{
    return binary(b, OP_AT_MOST, in[1], in[0]);
}

static operand is_equal(builder *b, const operand *in)
{
    return binary(b, OP_EQUAL, in[0], in[1]);
}

static operand is_unequal(builder *b, const operand *in)
{
    return choice(b, is_equal(b, in), known(0), known(1));
}

static operand both(builder *b, const operand *in)
{
    return choice(b, in[0], choice(b, in[1], known(1), known(0)), known(0));
}

static operand either(builder *b, const operand *in)
{
    return choice(b, in[0], known(1), choice(b, in[1], known(1), known(0)));
}

const formula_operator formula_operators[] = {{"||", 1, either},
                                              {"&&", 2, both},
                                              {"==", COMPARING_RANK, is_equal},
                                              {"!=", COMPARING_RANK, is_unequal},
                                              {"<=", COMPARING_RANK, is_at_most},
                                              {">=", COMPARING_RANK, is_at_least},
                                              {"<", COMPARING_RANK, is_less},
                                              {">", COMPARING_RANK, is_more},
                                              {"+", 4, sum},
                                              {"-", 4, difference},
                                              {"*", 5, product},
                                              {"/", 5, quotient},
                                              {"%", 5, modulo},
                                              {0}};

/* A function that is a single step, which is its `which`. */
static formula_value one_step(builder *b, const formula_call *call)
{
    formula_op op = (formula_op)call->function->which;
    formula_value result = call->arguments[0];
    for (int part = 0; part < result.size; part++)
        result.parts[part] = unary(b, op, result.parts[part]);
    return result;
}

static operand smaller(builder *b, const operand *in)
{
    return binary(b, OP_MIN, in[0], in[1]);
}

static operand larger(builder *b, const operand *in)
{
    return binary(b, OP_MAX, in[0], in[1]);
}

static operand power(builder *b, const operand *in)
{
    return binary(b, OP_POW, in[0], in[1]);
}

static operand angle(builder *b, const operand *in)
{
    return binary(b, OP_ATAN, in[0], in[1]);
}

static operand fraction(builder *b, const operand *in)
{
    return binary(b, OP_SUBTRACT, in[0], unary(b, OP_FLOOR, in[0]));
}

static operand ceiling(builder *b, const operand *in)
{
    return binary(b, OP_SUBTRACT, known(0), unary(b, OP_FLOOR, negated(b, in)));
}

static operand tangent(builder *b, const operand *in)
{
    operand sine = unary(b, OP_SIN, in[0]);
    return binary(b, OP_DIVIDE, sine, unary(b, OP_COS, in[0]));
}

/* The other side of a right triangle whose longest side is 1. */
static operand other_side(builder *b, operand side)
{
    return unary(b, OP_SQRT, binary(b, OP_SUBTRACT, known(1), binary(b, OP_MULTIPLY, side, side)));
}

static operand arc_sine(builder *b, const operand *in)
{
    return binary(b, OP_ATAN, in[0], other_side(b, in[0]));
}

static operand arc_cosine(builder *b, const operand *in)
{
    return binary(b, OP_ATAN, other_side(b, in[0]), in[0]);
}

/* 1 - 2 / (e^2x + 1) */
static operand hyperbolic_tangent(builder *b, const operand *in)
{
    operand growth = unary(b, OP_EXP, binary(b, OP_ADD, in[0], in[0]));
    return binary(b, OP_SUBTRACT, known(1),
                  binary(b, OP_DIVIDE, known(2), binary(b, OP_ADD, growth, known(1))));
}

static operand two_to_the(builder *b, const operand *in)
{
    return binary(b, OP_POW, known(2), in[0]);
}

static operand log_to_base_two(builder *b, const operand *in)
{
    return binary(b, OP_MULTIPLY, unary(b, OP_LOG, in[0]), known(1.44269504f));
}

static operand sign(builder *b, const operand *in)
{
    operand is_positive = binary(b, OP_LESS, known(0), in[0]);
    return binary(b, OP_SUBTRACT, is_positive, binary(b, OP_LESS, in[0], known(0)));
}

static operand clamped_between(builder *b, const operand *in)
{
    return binary(b, OP_MIN, larger(b, in), in[2]);
}

/* Exact at both ends, as OP_BLEND is not if they differ greatly in size. A comparison picks one
 * end, even if the other is NaN. */
static operand weighted_mix(builder *b, const operand *in)
{
    if (in[2].is_known && (in[2].known == 0 || in[2].known == 1))
        return in[in[2].known == 1];
    int op = in[2].is_known ? OP_CONSTANT : b->made->steps[in[2].slot].op;
    if (op == OP_LESS || op == OP_AT_MOST || op == OP_EQUAL)
        return choice(b, in[2], in[1], in[0]);
    return add_step(b, (formula_step){OP_MIX, .input_count = 3}, in);
}

/* The chapter's Hermite cubic, stretched between two edges. */
static operand smoothstep(builder *b, const operand *in)
{
    operand past = binary(b, OP_SUBTRACT, in[2], in[0]),
            width = binary(b, OP_SUBTRACT, in[1], in[0]);
    operand t =
        clamped_between(b, (operand[]){binary(b, OP_DIVIDE, past, width), known(0), known(1)});
    operand rest = binary(b, OP_SUBTRACT, known(3), binary(b, OP_MULTIPLY, known(2), t));
    return binary(b, OP_MULTIPLY, binary(b, OP_MULTIPLY, t, t), rest);
}

static formula_value arc_tangent(builder *b, const formula_call *call)
{
    const formula_value sides[2] = {call->arguments[0],
                                    call->count > 1 ? call->arguments[1] : number_value(known(1))};
    return part_by_part(b, angle, sides, 2);
}

static operand dot_product(builder *b, formula_value x, formula_value y)
{
    formula_value terms = part_by_part(b, product, (formula_value[]){x, y}, 2);
    operand total = terms.parts[0];
    for (int part = 1; part < terms.size; part++)
        total = binary(b, OP_ADD, total, terms.parts[part]);
    return total;
}

static formula_value length_of(builder *b, formula_value x)
{
    return number_value(unary(b, OP_SQRT, dot_product(b, x, x)));
}

static formula_value dot(builder *b, const formula_call *call)
{
    return number_value(dot_product(b, call->arguments[0], call->arguments[1]));
}

static formula_value length(builder *b, const formula_call *call)
{
    return length_of(b, call->arguments[0]);
}

static formula_value distance(builder *b, const formula_call *call)
{
    return length_of(b, part_by_part(b, difference, call->arguments, 2));
}

static formula_value normalize(builder *b, const formula_call *call)
{
    return part_by_part(b, quotient, (formula_value[]){call->arguments[0], length(b, call)}, 2);
}

static formula_value cross(builder *b, const formula_call *call)
{
    if (call->arguments[0].size != 3 || call->arguments[1].size != 3)
        MISTAKE(b, "cross takes two vectors of three numbers");
    const operand *x = call->arguments[0].parts, *y = call->arguments[1].parts;
    formula_value result = {.size = 3};
    for (int part = 0; part < 3; part++) {
        int next = (part + 1) % 3, last = (part + 2) % 3;
        operand forward = binary(b, OP_MULTIPLY, x[next], y[last]);
        result.parts[part] =
            binary(b, OP_SUBTRACT, forward, binary(b, OP_MULTIPLY, x[last], y[next]));
    }
    return result;
}

formula_value joined(builder *b, const formula_value *values, int count)
{
    formula_value result = {0};
    for (int i = 0; i < count; i++) {
        if (result.size + values[i].size > MOST_PARTS)
            MISTAKE(b, "a vector holds at most %d numbers", MOST_PARTS);
        for (int part = 0; part < values[i].size && result.size < MOST_PARTS; part++)
            result.parts[result.size++] = values[i].parts[part];
    }
    return result;
}

/* `which` is the size that it must have, or 0 for any. One number fills all of it. */
static formula_value vector(builder *b, const formula_call *call)
{
    int size = call->function->which;
    formula_value result = joined(b, call->arguments, call->count);
    operand first = result.parts[0];
    if (result.size == 1)
        return (formula_value){size ? size : 3, {first, first, first, first}};
    if (call->count == 1 && result.size > size && size > 0) /* as in vec2(p) */
        result.size = size;
    if (size && result.size != size)
        MISTAKE(b, "%s takes %d numbers, or one for all, and has %d", call->function->name, size,
                result.size);
    return result;
}

const formula_function arithmetic_functions[] = {
    {"abs", "x", 1, 1, .whole = one_step, OP_ABS},
    {"floor", "x", 1, 1, .whole = one_step, OP_FLOOR},
    {"sqrt", "x", 1, 1, .whole = one_step, OP_SQRT},
    {"sin", "x", 1, 1, .whole = one_step, OP_SIN},
    {"cos", "x", 1, 1, .whole = one_step, OP_COS},
    {"exp", "x", 1, 1, .whole = one_step, OP_EXP},
    {"log", "x", 1, 1, .whole = one_step, OP_LOG},
    {"tan", "x", 1, 1, .each = tangent},
    {"asin", "x", 1, 1, .each = arc_sine},
    {"acos", "x", 1, 1, .each = arc_cosine},
    {"tanh", "x", 1, 1, .each = hyperbolic_tangent},
    {"exp2", "x", 1, 1, .each = two_to_the},
    {"log2", "x", 1, 1, .each = log_to_base_two},
    {"fract", "x", 1, 1, .each = fraction},
    {"round", "x", 1, 1, .whole = one_step, OP_ROUND},
    {"ceil", "x", 1, 1, .each = ceiling},
    {"sign", "x", 1, 1, .each = sign},
    {"min", "a, b", 2, 2, .each = smaller},
    {"max", "a, b", 2, 2, .each = larger},
    {"pow", "base, exponent", 2, 2, .each = power},
    {"mod", "x, divisor", 2, 2, .each = modulo},
    {"step", "edge, x", 2, 2, .each = is_at_most},
    {"clamp", "x, low, high", 3, 3, .each = clamped_between},
    {"mix", "a, b, share_of_b", 3, 3, .each = weighted_mix},
    {"equal", "a, b", 2, 2, .each = is_equal},
    {"notEqual", "a, b", 2, 2, .each = is_unequal},
    {"smoothstep", "low, high, x", 3, 3, .each = smoothstep},
    {"atan", "y, x", 1, 2, .whole = arc_tangent},
    {"length", "vector", 1, 1, .whole = length},
    {"distance", "a, b", 2, 2, .whole = distance},
    {"dot", "a, b", 2, 2, .whole = dot},
    {"cross", "a, b", 2, 2, .whole = cross},
    {"normalize", "vector", 1, 1, .whole = normalize},
    {"vec", "x, y, z", 1, 4, .whole = vector},
    {"float", "x", 1, 1, .whole = vector, 1},
    {"vec2", "x, y", 1, 2, .whole = vector, 2},
    {"vec3", "x, y, z", 1, 3, .whole = vector, 3},
    {"vec4", "x, y, z, w", 1, 4, .whole = vector, 4},
    {"rgb", "red, green, blue", 1, 3, .whole = vector, 3},
    {0}};
