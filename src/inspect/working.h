#ifndef INSPECT_WORKING_H
#define INSPECT_WORKING_H

#include "base/buffer.h"
#include "noise/field.h"

/* The cell, the fade weights, a line for each corner, and the blend; or the nearest points. */
void print_working(const noise_working *working, buffer *out);

#endif
