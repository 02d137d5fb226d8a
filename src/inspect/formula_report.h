/* The values inside a formula at one hit. */
#ifndef INSPECT_FORMULA_REPORT_H
#define INSPECT_FORMULA_REPORT_H

#include "base/buffer.h"
#include "tracer/hit_record.h"
#include "tracer/world.h"

/* A line for each named value, and the result, of each formula that was used there. */
void report_formula(const world *w, const hit_record *rec, buffer *out);

#endif
