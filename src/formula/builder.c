#include "formula/builder.h"

#include "formula/arithmetic.h"
#include "noise/field.h"

void locate_mistake(builder *b)
{
    const char *text = b->made->source.text;
    int line = 1, column = 1;
    for (const char *c = text; c < b->place; c++) {
        line += *c == '\n';
        column = *c == '\n' ? 1 : column + 1;
    }
    if (line > 1)
        error_describe(b->why, "line %d, column %d: %s", line, column, b->why->message);
    else
        error_describe(b->why, "column %d: %s", column, b->why->message);
    b->failed = true;
}

operand known(float number)
{
    return (operand){true, .known = number};
}

formula_value number_value(operand number)
{
    return (formula_value){1, {number}};
}

static bool is_same_step(const formula_step *a, const formula_step *b)
{
    return a->op == b->op && a->which == b->which && a->depth == b->depth &&
           memcmp(a->inputs, b->inputs, sizeof a->inputs) == 0 &&
           real_as_bits(a->constant) == real_as_bits(b->constant);
}

static int octaves_of(const formula *f, const formula_step *step)
{
    if (step->op == OP_CHAPTER_NOISE)
        return step->depth;
    return step->op == OP_LIBRARY_NOISE ? f->noises[step->which]->settings.octaves : 0;
}

static uint16_t slot_for(builder *b, formula_step step)
{
    formula *f = b->made;
    for (int slot = INPUT_SLOTS; slot < f->slot_count; slot++)
        if (is_same_step(&f->steps[slot], &step))
            return (uint16_t)slot;
    if (f->slot_count == MOST_FORMULA_SLOTS)
        MISTAKE(b, "this is too much work; the limit is %d steps of arithmetic",
                MOST_FORMULA_SLOTS);
    b->octaves += b->failed ? 0 : octaves_of(f, &step);
    if (b->octaves > MOST_FORMULA_OCTAVES)
        MISTAKE(b, "this is too much work; the limit is %d octaves of noise in all",
                MOST_FORMULA_OCTAVES);
    if (b->failed)
        return 0;
    f->steps[f->slot_count] = step;
    return (uint16_t)f->slot_count++;
}

uint16_t slot_of(builder *b, operand x)
{
    float constant = isnan(x.known) ? NAN : x.known; /* processors differ in the NaNs they make */
    return x.is_known ? slot_for(b, (formula_step){OP_CONSTANT, .constant = constant}) : x.slot;
}

operand add_step(builder *b, formula_step step, const operand *inputs)
{
    bool is_known = step.op < OP_CHAPTER_NOISE;
    float numbers[MOST_PARTS] = {0};
    for (int i = 0; i < step.input_count; i++) {
        is_known &= inputs[i].is_known;
        numbers[i] = inputs[i].known;
    }
    if (is_known)
        return known(do_arithmetic(&step, numbers[0], numbers[1], numbers[2]));
    for (int i = 0; i < step.input_count; i++)
        step.inputs[i] = slot_of(b, inputs[i]);
    return (operand){.slot = slot_for(b, step)};
}

operand unary(builder *b, formula_op op, operand x)
{
    return add_step(b, (formula_step){(uint8_t)op, .input_count = 1}, &x);
}

operand binary(builder *b, formula_op op, operand x, operand y)
{
    return add_step(b, (formula_step){(uint8_t)op, .input_count = 2}, (operand[]){x, y});
}

operand choice(builder *b, operand condition, operand yes, operand no)
{
    return add_step(b, (formula_step){OP_CHOOSE, .input_count = 3},
                    (operand[]){condition, yes, no});
}

formula_value part_by_part(builder *b, part_function *each, const formula_value *values, int count)
{
    formula_value result = {.size = 1};
    for (int i = 0; i < count; i++) {
        if (values[i].size > 1 && result.size > 1 && values[i].size != result.size)
            MISTAKE(b, "a vector of %d numbers meets one of %d; pick parts, as in p.xz",
                    result.size, values[i].size);
        result.size = values[i].size > 1 ? values[i].size : result.size;
    }
    for (int part = 0; part < result.size; part++) {
        operand in[MOST_PARTS];
        for (int i = 0; i < count; i++)
            in[i] = values[i].parts[values[i].size > 1 ? part : 0];
        result.parts[part] = each(b, in);
    }
    return result;
}

static void list_steps(formula *f, const bool *is_used, bool are_constants)
{
    for (int slot = INPUT_SLOTS; slot < f->slot_count; slot++)
        if ((!is_used || is_used[slot]) && (f->steps[slot].op == OP_CONSTANT) == are_constants)
            f->order[f->order_count++] = (uint16_t)slot;
}

void order_steps(formula *f, const bool *is_used)
{
    f->order_count = 0;
    list_steps(f, is_used, true);
    f->constant_count = f->order_count;
    list_steps(f, is_used, false);
}

void skip_unused_steps(formula *f)
{
    bool is_used[MOST_FORMULA_SLOTS] = {false};
    is_used[f->level_slot] = true;
    for (int channel = 0; channel < 3; channel++)
        is_used[f->color_slots[channel]] = true;
    for (const named_value *name = f->names; name < f->names + f->name_count; name++)
        for (int part = 0; part < name->value.size; part++)
            is_used[name->value.parts[part].slot] = true;
    for (int slot = f->slot_count - 1; slot >= INPUT_SLOTS; slot--) {
        if (!is_used[slot])
            f->steps[slot] = (formula_step){.op = OP_CONSTANT};
        for (int i = 0; i < f->steps[slot].input_count; i++)
            is_used[f->steps[slot].inputs[i]] = true;
    }
    order_steps(f, is_used);
}
