/* Runs a formula's program over lanes. The work is in formula_kernel.c. */
#ifndef FORMULA_EVALUATOR_H
#define FORMULA_EVALUATOR_H

#include "formula/formula.h"
#include "simd/isa.h"
#include "tracer/shape.h"

typedef struct {
    point3 p;
    surface_uv uv;
    vec3 normal;
    float time;
} formula_inputs;

/* chapter_kernel.c */
real ISA_NAME(book_noise)(const formula *f, const formula_step *step, const point3 *p);

/* Fills the slots of the inputs and the constants. */
void ISA_NAME(start_formula)(const formula *f, const formula_inputs *at, real *slots);

/* Fills the inputs' slots, and those in f->order. */
void ISA_NAME(run_formula)(const formula *f, const formula_inputs *at, real *slots);

/* How fast u, v and the normal's three parts change as p moves. */
typedef struct {
    vec3 of[SLOT_T - SLOT_U];
} input_slopes;

/* The direction in which the level rises, and how fast. `slopes` may be NULL. */
vec3 ISA_NAME(formula_uphill)(formula *f, const formula_inputs *at, const input_slopes *slopes,
                              mask is_seen);

/* The same direction for a surface, even if the level only jumps there, as length(p) < 1 does. */
vec3 ISA_NAME(formula_inward)(const formula *f, const formula_inputs *at);

/* For slots that have been started. What is not a number counts as 0, and is noted in f->found if
 * its lane `is_seen`. Among 16 lanes, those that are not seen may get any level. */
real ISA_NAME(formula_level)(formula *f, real *slots, mask is_seen);

/* A channel that cannot be light is black, and is noted in f->found if its lane `is_seen`. Lanes
 * that are not `wanted` may get any colour. */
color ISA_NAME(formula_color)(formula *f, const formula_inputs *at, mask wanted, mask is_seen);

#endif
