/* A formula's value and slope. Compiled once for each instruction set. */
#include "formula/arithmetic.h"
#include "formula/evaluator.h"
#include "formula/height_patch.h"
#include "noise/lanes.h"

static inline real run_step(const formula *f, const formula_step *step, const real *slots,
                            mask wanted)
{
    const uint16_t *in = step->inputs;
    if (step->op == OP_CHAPTER_NOISE)
        return ISA_NAME(book_noise)(f, step, &(point3){slots[in[0]], slots[in[1]], slots[in[2]]});
    if (step->op == OP_LIBRARY_NOISE) {
        const real point[MOST_PARTS] = {slots[in[0]], slots[in[1]], slots[in[2]], slots[in[3]]};
        return ISA_NAME(noise_where)(f->noises[step->which], point, wanted);
    }
    if (step->op == OP_PATCH)
        return patch_height(f->patch, slots[in[0]], slots[in[1]]);
    return do_arithmetic(step, slots[in[0]], slots[in[1]], slots[in[2]]);
}

void ISA_NAME(start_formula)(const formula *f, const formula_inputs *at, real *slots)
{
    /* One by one, as memcpy may move half a real at a time, which holds up the next read. */
    slots[SLOT_P] = at->p.x, slots[SLOT_P + 1] = at->p.y, slots[SLOT_P + 2] = at->p.z;
    slots[SLOT_U] = at->uv.u, slots[SLOT_V] = at->uv.v;
    slots[SLOT_N] = at->normal.x, slots[SLOT_N + 1] = at->normal.y,
    slots[SLOT_N + 2] = at->normal.z;
    slots[SLOT_T] = real_of(at->time);
    for (const uint16_t *next = f->order, *end = next + f->constant_count; next < end; next++)
        slots[*next] = real_of(f->steps[*next].constant);
}

static void run_steps(const formula *f, int count, real *slots, mask wanted)
{
    for (const uint16_t *next = f->order + f->constant_count, *end = f->order + count; next < end;
         next++) {
        /* Most steps are one of these four, and a test costs less than a switch's jump. */
        const formula_step *step = &f->steps[*next];
        real a = slots[step->inputs[0]], b = slots[step->inputs[1]];
        slots[*next] = step->op == OP_MULTIPLY   ? a * b
                       : step->op == OP_BLEND    ? a + slots[step->inputs[2]] * (b - a)
                       : step->op == OP_ADD      ? a + b
                       : step->op == OP_SUBTRACT ? a - b
                                                 : run_step(f, step, slots, wanted);
    }
}

void ISA_NAME(run_formula)(const formula *f, const formula_inputs *at, real *slots)
{
    ISA_NAME(start_formula)(f, at, slots);
    run_steps(f, f->order_count, slots, integer_of(-1));
}

static inline void note_where(formula *f, mask where, int finding)
{
    if (any(where) && !(finding & atomic_load_explicit(&f->found, memory_order_relaxed)))
        atomic_fetch_or(&f->found, finding);
}

real ISA_NAME(formula_level)(formula *f, real *slots, mask is_seen)
{
    run_steps(f, f->order_count, slots, is_seen);
    real level = slots[f->level_slot];
    if (!any(is_nan(level)))
        return level;
    note_where(f, is_seen & is_nan(level), FOUND_NO_LEVEL);
    return real_select(is_nan(level), real_of(0), level);
}

static inline real shown_as_light(formula *f, real value, mask is_seen)
{
    const float brightest = 1e9f, rounding = 1e-5f;
    mask is_number = real_abs(value) < INFINITY;
    mask is_in_range = (value >= -rounding) & (value <= 1 + rounding);
    if (any(is_seen & ~is_in_range)) {
        note_where(f, is_seen & ~is_number, FOUND_NOT_A_NUMBER);
        note_where(f, is_seen & is_number & (value < -rounding), FOUND_NEGATIVE);
        note_where(f, is_seen & is_number & (value > 1 + rounding), FOUND_ABOVE_ONE);
    }
    return real_clamp(real_select(is_number, value, real_of(0)), 0, brightest);
}

color ISA_NAME(formula_color)(formula *f, const formula_inputs *at, mask wanted, mask is_seen)
{
    real slots[MOST_FORMULA_SLOTS];
    ISA_NAME(start_formula)(f, at, slots);
    run_steps(f, f->order_count, slots, wanted);
    const uint16_t *channels = f->color_slots;
    real red = shown_as_light(f, slots[channels[0]], is_seen);
    if (channels[0] == channels[1] && channels[0] == channels[2])
        return grey(red);
    return (color){red, shown_as_light(f, slots[channels[1]], is_seen),
                   shown_as_light(f, slots[channels[2]], is_seen)};
}

/* The chapter has no derivative, so this measures across a small part of the finest cell. */
static inline real chapter_rate(const formula *f, const formula_step *step, const real in[],
                                int axis)
{
    if (step->which <= BOOK_BLOCKS)
        return real_of(0);
    real reach =
        real_max(real_of(0x1p-6f / (float)(1 << step->depth)), real_abs(in[axis]) * 0x1p-20f);
    real ends[2], values[2];
    for (int end = 0; end < 2; end++) {
        real p[3] = {in[0], in[1], in[2]};
        ends[end] = p[axis] = end ? in[axis] + reach : in[axis] - reach;
        values[end] = ISA_NAME(book_noise)(f, step, &(point3){p[0], p[1], p[2]});
    }
    return (values[1] - values[0]) / (ends[1] - ends[0]);
}

/* How fast a step's result changes with each of its inputs. */
static inline void find_rates(const formula *f, const formula_step *step, const real in[],
                              real result, real rates[MOST_PARTS])
{
    for (int i = 0; i < MOST_PARTS; i++)
        rates[i] = real_of(0);
    if (step->op == OP_CHAPTER_NOISE)
        for (int axis = 0; axis < 3; axis++)
            rates[axis] = chapter_rate(f, step, in, axis);
    else if (step->op == OP_PATCH)
        for (int axis = 0; axis < 2; axis++)
            rates[axis] = patch_sum(f->patch, in[0], axis == 0, in[1], axis == 1);
    else if (step->op != OP_LIBRARY_NOISE)
        arithmetic_rates(step, in[0], in[1], in[2], result, rates);
    else if (f->noises[step->which]->settings.kind != NOISE_WHITE)
        ISA_NAME(noise_lanes)(f->noises[step->which], in, rates);
}

/* Stands in for the rates of a step that jumps. The nearer its jump is, the more it counts. */
static inline void find_jumps(const formula_step *step, const real in[], real rates[MOST_PARTS])
{
    const float nearest = 1e-9f;
    if (step->op == OP_LESS || step->op == OP_AT_MOST) {
        rates[1] = 1 / (real_abs(in[1] - in[0]) + nearest);
        rates[0] = -rates[1];
    } else if (step->op == OP_FLOOR) {
        rates[0] = 1 / (real_abs(in[0] - real_floor(in[0] + 0.5f)) + nearest);
    } else if (step->op == OP_ROUND) {
        rates[0] = 1 / (real_abs(in[0] - real_floor(in[0]) - 0.5f) + nearest);
    } else if (step->op == OP_CHOOSE) {
        rates[0] = in[1] - in[2];
    }
}

/* The chain rule, from the result back to the inputs: `effects` says how fast the level changes
 * with each slot. */
static vec3 uphill_from(const formula *f, const real *slots, const input_slopes *slopes,
                        bool counts_jumps)
{
    real effects[MOST_FORMULA_SLOTS];
    memset(effects, 0, (size_t)f->slot_count * sizeof *effects);
    effects[f->level_slot] = real_of(1);
    for (int place = f->order_count - 1; place >= f->constant_count; place--) {
        const int slot = f->order[place];
        const formula_step *step = &f->steps[slot];
        mask matters = effects[slot] != 0; /* a branch that is not taken may not be a number */
        if (!any(matters))
            continue;
        real in[MOST_PARTS], rates[MOST_PARTS];
        for (int i = 0; i < MOST_PARTS; i++)
            in[i] = slots[step->inputs[i]];
        find_rates(f, step, in, slots[slot], rates);
        if (counts_jumps)
            find_jumps(step, in, rates);
        for (int i = 0; i < step->input_count; i++)
            effects[step->inputs[i]] += real_select(matters, effects[slot] * rates[i], real_of(0));
    }
    vec3 uphill = {effects[SLOT_P], effects[SLOT_P + 1], effects[SLOT_P + 2]};
    for (int slot = SLOT_U; slopes && slot < SLOT_T; slot++)
        uphill = vec3_along(uphill, slopes->of[slot - SLOT_U], effects[slot]);
    return vec3_select(length_squared(uphill) < INFINITY, uphill, xyz(0, 0, 0));
}

vec3 ISA_NAME(formula_uphill)(formula *f, const formula_inputs *at, const input_slopes *slopes,
                              mask is_seen)
{
    real slots[MOST_FORMULA_SLOTS];
    /* If the library's noise comes last, only its slope is wanted. */
    bool ends_in_noise = f->steps[f->level_slot].op == OP_LIBRARY_NOISE &&
                         f->order[f->order_count - 1] == f->level_slot;
    slots[f->level_slot] = real_of(0);
    ISA_NAME(start_formula)(f, at, slots);
    run_steps(f, f->order_count - ends_in_noise, slots, integer_of(-1));
    const formula_step *last = &f->steps[f->level_slot];
    mask is_lost = is_nan(slots[f->level_slot]);
    for (int i = 0; ends_in_noise && i < last->input_count; i++)
        is_lost |= is_nan(slots[last->inputs[i]]);
    note_where(f, is_seen & is_lost, FOUND_NO_LEVEL);
    return uphill_from(f, slots, slopes, false);
}

vec3 ISA_NAME(formula_inward)(const formula *f, const formula_inputs *at)
{
    real slots[MOST_FORMULA_SLOTS];
    ISA_NAME(run_formula)(f, at, slots);
    vec3 uphill = uphill_from(f, slots, NULL, false);
    mask is_level = length_squared(uphill) == 0;
    return any(is_level) ? vec3_select(is_level, uphill_from(f, slots, NULL, true), uphill)
                         : uphill;
}
