/* Numbers as scene files spell them. */
#ifndef BASE_YAML_NUMBER_H
#define BASE_YAML_NUMBER_H

#include "base/buffer.h"

/* A decimal, a fraction such as 16/9, or one of YAML's 0x10, 0o20, 0b10000 and 1_000. */
bool parse_yaml_number(const char *text, double *value);

/* For A..B: the value in that frame, which runs from A in the first to B in the last. */
bool parse_sweep(const char *text, int frame, int frames, double *value);

/* The fewest digits that JSON and every version of YAML read back as the same number. */
void print_yaml_number(buffer *out, double value, bool is_float);

/* The number that was most likely written: 0.1 for 0.1f. */
double shortest_decimal(float value);

#endif
