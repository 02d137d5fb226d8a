/* From a lattice point to its hash and its gradient. Corner n of a cell is one step along each axis
 * whose bit is set in n. */
#ifndef NOISE_CORNERS_H
#define NOISE_CORNERS_H

#include "noise/field.h"
#include "simd/lookup.h"

/* Only the one-point double-precision build goes past four dimensions. */
#ifdef REAL_IS_DOUBLE
enum { AXES = NOISE_MAX_DIMENSIONS };
#else
enum { AXES = VECTOR_DIMENSIONS };
#endif
enum { CORNERS = 1 << AXES };

/* Callers pass the kind and dimensions as constants, and count on the loops unrolling. */
#if (defined(__GNUC__) || defined(__clang__)) && defined(__OPTIMIZE__) && !defined(NO_LANE_TUNING)
#define SPECIALISED static inline __attribute__((always_inline))
#define COMPILED_ONCE static __attribute__((noinline)) /* a copy in each caller gains nothing */
#else
#define SPECIALISED static inline
#define COMPILED_ONCE static
#endif

/* The number of a cell, modulo 2^32. Floats past 2^31 are too coarse for that to matter. */
static inline bits cell_number(real cell)
{
#ifdef REAL_IS_DOUBLE
    cell -= 0x1p32 * real_floor(cell * 0x1p-32 + 0.5);
#endif
    return (bits)to_integer(cell);
}

/* The lattice lines on either side of a cell, for an axis with this period or none. */
static inline void lattice_lines(real cell, int32_t period, bits lines[2])
{
    if (period == 0) {
        lines[0] = cell_number(cell);
        lines[1] = lines[0] + 1;
        return;
    }
    scalar length = (scalar)period;
    real wrapped = cell - length * real_floor(cell / length);
    lines[0] = (bits)to_integer(real_select(wrapped < 0, wrapped + length, wrapped));
    lines[1] = (bits)integer_select((integer)(lines[0] + 1) == period, integer_of(0),
                                    (integer)(lines[0] + 1));
}

/* The top bits are the good ones. */
static inline bits mix_bits(bits x)
{
    return (x ^ x >> 15) * 0x2c1b3c6dU;
}

static inline bits hash_of_line(const noise_field *field, int axis, bits line)
{
    return mix_bits(line * 0x9e3779b1U ^ field->keys[axis]);
}

SPECIALISED void hash_by_arithmetic(const noise_field *field, int dimensions, bits lines[][2],
                                    bits *hash)
{
    hash[0] = bits_of(0);
    for (int axis = 0; axis < dimensions; axis++) {
        bits low = hash_of_line(field, axis, lines[axis][0]);
        bits high = hash_of_line(field, axis, lines[axis][1]);
        for (int n = 0; n < 1 << axis; n++) {
            hash[n + (1 << axis)] = hash[n] + high;
            hash[n] += low;
        }
    }
    for (int n = 0; n < 1 << dimensions; n++)
        hash[n] = mix_bits(hash[n]);
}

/* The permutation has 256 entries. Lines past those are scattered over them, so that a longer
 * period does not hold a shorter one. */
static inline bits permutation_index(bits line)
{
    return (bits)integer_select((integer)line < TABLE_SIZE, (integer)line,
                                (integer)(mix_bits(line * 0x9e3779b1U) >> 24));
}

/* Perlin's p[p[p[x] + y] + z]. Without a period, a cell's lines are neighbours in the table. */
SPECIALISED void hash_by_permutation(const noise_field *field, int dimensions,
                                     const noise_octave *octave, const byte_table *last,
                                     bits lines[][2], bits *hash)
{
    hash[0] = bits_of(0);
    for (int axis = 0; axis < dimensions; axis++) {
        const byte_table *table = axis + 1 < dimensions ? &field->permutation : last;
        for (int n = 0; n < 1 << axis; n++) {
            integer found[2], across[2];
            if (octave && octave->period[axis]) {
                lookup_neighbours(table, (integer)(hash[n] + permutation_index(lines[axis][0])),
                                  found);
                lookup_neighbours(table, (integer)(hash[n] + permutation_index(lines[axis][1])),
                                  across);
                found[1] = across[0];
            } else {
                lookup_neighbours(table, (integer)(hash[n] + lines[axis][0]), found);
            }
            hash[n] = (bits)found[0];
            hash[n + (1 << axis)] = (bits)found[1];
        }
    }
}

/* Only the low bits of `code` count. See fill_edge_gradients. */
SPECIALISED void fixed_gradient(const noise_field *field, int dimensions, bits code, real *gradient)
{
    for (int axis = 0; axis < dimensions; axis++) {
        if (dimensions == 4)
            gradient[axis] = lookup_small(field->fixed[axis], 32, (integer)code);
        else if (axis == 2 && LANES == 8)
            gradient[axis] =
                lookup_small((const float[8]){0, 0, 1, 1, 0, 0, -1, -1}, 8, (integer)(code >> 1));
        else
            gradient[axis] = lookup_small(field->fixed[axis], axis == 2 ? 16 : 8, (integer)code);
    }
}

SPECIALISED void random_gradient(const noise_field *field, int dimensions, bits hash,
                                 real *gradient)
{
#ifdef REAL_IS_DOUBLE
    const real *found = field->random[hash >> 24];
#else
    real found[4];
    byte_offsets offsets;
    find_rows(&offsets, (integer)(hash >> 24), sizeof *field->random_rounded);
    gather_four(field->random_rounded, &offsets, found);
#endif
    for (int axis = 0; axis < dimensions; axis++)
        gradient[axis] = found[axis];
}

/* Evenly spread over (-1,1). */
static inline real random_value(bits hash)
{
    return to_real((integer)mix_bits(hash) >> 7 | 1) * 0x1p-24f;
}

#endif
