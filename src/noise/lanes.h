/* For lane code elsewhere in the project. The field has at most four dimensions. */
#ifndef NOISE_LANES_H
#define NOISE_LANES_H

#include "noise/field.h"
#include "simd/lanes.h"

/* `gradient` may be NULL. */
real ISA_NAME(noise_lanes)(const noise_field *field, const real *point, real *gradient);

/* The same value in the lanes that are `wanted`, and any number in the rest. */
real ISA_NAME(noise_where)(const noise_field *field, const real *point, mask wanted);

#endif
