/* Runs a formula's program over lanes. The work is in formula_kernel.c. */
#ifndef EXTRAS_FORMULA_RUN_H
#define EXTRAS_FORMULA_RUN_H

#include "extras/formula.h"
#include "simd/isa.h"
#include "tracer/shape.h"

typedef struct {
    point3 p;
    surface_uv uv;
    vec3 normal;
    float time;
} formula_inputs;

/* chapter_kernel.c */
real ISA_NAME(chapter_noise)(const formula *f, const formula_step *step, const point3 *p);

/* Fills the first f->slot_count slots. */
void ISA_NAME(run_formula)(const formula *f, const formula_inputs *at, real *slots);

/* The direction in which the level rises, and how fast. `uv_slopes` are those of u and v. */
vec3 ISA_NAME(formula_uphill)(const formula *f, const formula_inputs *at, const vec3 uv_slopes[2]);

/* What is not a number counts as 0. */
static inline real formula_level(const formula *f, const formula_inputs *at)
{
    real slots[MOST_FORMULA_SLOTS];
    ISA_NAME(run_formula)(f, at, slots);
    return real_select(is_nan(slots[f->level_slot]), real_of(0), slots[f->level_slot]);
}

static inline real shown_as_light(formula *f, real value, mask is_seen)
{
    const float brightest = 1e9f, rounding = 1e-5f;
    mask is_number = real_abs(value) < INFINITY;
    int found = (any(is_seen & ~is_number) ? FOUND_NOT_A_NUMBER : 0) |
                (any(is_seen & is_number & (value < -rounding)) ? FOUND_NEGATIVE : 0);
    if (found && (found & ~atomic_load_explicit(&f->found, memory_order_relaxed)))
        atomic_fetch_or(&f->found, found);
    return real_clamp(real_select(is_number, value, real_of(0)), 0, brightest);
}

/* A channel that cannot be light is black, and is noted if its lane `is_seen`. */
static inline color formula_color(formula *f, const formula_inputs *at, mask is_seen)
{
    real slots[MOST_FORMULA_SLOTS];
    ISA_NAME(run_formula)(f, at, slots);
    const uint16_t *channels = f->color_slots;
    real red = shown_as_light(f, slots[channels[0]], is_seen);
    if (channels[0] == channels[1] && channels[0] == channels[2])
        return grey(red);
    return (color){red, shown_as_light(f, slots[channels[1]], is_seen),
                   shown_as_light(f, slots[channels[2]], is_seen)};
}

#endif
