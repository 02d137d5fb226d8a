/* Simplex noise, after Ken Perlin and Stefan Gustavson's account of it. A skew turns simplices into
 * slices of a cube, and each of a simplex's few corners adds a bump that dies out within it. */
#ifndef NOISE_SIMPLEX_H
#define NOISE_SIMPLEX_H

#include "noise/lattice.h"

/* By dimension n: (sqrt(n + 1) - 1) / n, its inverse, and what brings the highest peak to 1. */
static const double SKEW[] = {0, 0, 0.36602540378443865, 1.0 / 3, 0.30901699437494742};
static const double UNSKEW[] = {0, 0, 0.21132486540518712, 1.0 / 6, 0.13819660112501052};
static const double SIMPLEX_SCALE[] = {0, 3.16049, 100.04, 76.8807, 62.7777};

static const uint32_t AXIS_PRIMES[] = {0x9e3779b1U, 0x85ebca77U, 0xc2b2ae3dU, 0x27d4eb2fU};

/* before[a][b]: the walk from the first corner to the last takes axis a before axis b. */
typedef mask axis_order[VECTOR_DIMENSIONS][VECTOR_DIMENSIONS];

/* The corners lie on a walk along the axes, largest fraction first. Whether corner c has taken
 * this axis: that is, whether fewer than c others come before it. */
SPECIALISED mask has_stepped(axis_order before, int dimensions, int c, int axis)
{
    if (c == 0 || c == dimensions)
        return integer_of(c ? -1 : 0);
    mask before_all = integer_of(-1), before_two = integer_of(0), before_one = integer_of(0);
    for (int i = 1; i < dimensions; i++) {
        mask leads = before[axis][(axis + i) % dimensions];
        before_two |= before_one & leads;
        before_one |= leads;
        before_all &= leads;
    }
    return c == 1 ? before_all : c == dimensions - 1 ? before_one : before_two;
}

/* Filled in by locate_simplex, then by hash_simplex. */
typedef struct {
    real fraction[VECTOR_DIMENSIONS]; /* how far the point is into its cube, in skewed space */
    bits origin;                      /* a number for the place of the first corner */
    bits stride; /* in one dimension, which may have a period: what the next corner adds to that */
    bits hash[VECTOR_DIMENSIONS + 1];
} simplex;

SPECIALISED real sum_of_axes(int dimensions, const real *p)
{
    real total = p[0];
    for (int axis = 1; axis < dimensions; axis++)
        total += p[axis];
    return total;
}

SPECIALISED real skewed(int dimensions, const real *p, int axis)
{
    return p[axis] + sum_of_axes(dimensions, p) * (scalar)SKEW[dimensions];
}

SPECIALISED void locate_simplex(int dimensions, const noise_octave *octave, const real *p,
                                simplex *s)
{
    bits origin = bits_of(0);
    for (int axis = 0; axis < dimensions; axis++) {
        real along = skewed(dimensions, p, axis), cell = real_floor(along);
        s->fraction[axis] = along - cell;
        bits lines[2];
        lattice_lines(cell, octave && dimensions == 1 ? octave->period[0] : 0, lines);
        origin += lines[0] * AXIS_PRIMES[axis];
        if (dimensions == 1)
            s->stride = (lines[1] - lines[0]) * AXIS_PRIMES[0];
    }
    s->origin = origin;
}

/* A tie goes to the earlier axis. */
SPECIALISED void order_axes(int dimensions, const real *fraction, axis_order before)
{
    for (int a = 0; a < dimensions; a++) {
        for (int b = 0; b < a; b++) {
            before[a][b] = fraction[a] > fraction[b];
            before[b][a] = fraction[b] >= fraction[a];
        }
    }
}

SPECIALISED void hash_simplex(const noise_field *field, int dimensions, simplex *s)
{
    axis_order before;
    order_axes(dimensions, s->fraction, before);
    for (int c = 0; c <= dimensions; c++) {
        bits place = s->origin;
        for (int axis = 0; axis < dimensions; axis++) {
            bits stride = dimensions == 1 ? s->stride : bits_of(AXIS_PRIMES[axis]);
            mask stepped = has_stepped(before, dimensions, c, axis);
            place = (bits)integer_select(stepped, (integer)(place + stride), (integer)place);
        }
        s->hash[c] = mix_bits(place ^ field->keys[0]) >> 27;
    }
}

/* From corner c to the point, with the skew undone. */
SPECIALISED void corner_offset(const simplex *s, int dimensions, int c, real *offset)
{
    axis_order before;
    order_axes(dimensions, s->fraction, before);
    real unskew = sum_of_axes(dimensions, s->fraction) * (scalar)UNSKEW[dimensions];
    scalar drift = (scalar)(c * UNSKEW[dimensions]);
    for (int axis = 0; axis < dimensions; axis++) {
        mask stepped = has_stepped(before, dimensions, c, axis);
        real first = s->fraction[axis] - unskew;
        offset[axis] = c ? first + real_select(stepped, real_of(drift - 1), real_of(drift)) : first;
    }
}

typedef struct {
    real offset[VECTOR_DIMENSIONS], gradient[VECTOR_DIMENSIONS], dot, falloff;
} simplex_corner;

SPECIALISED void visit_corner(const noise_field *field, const simplex *s, int dimensions, int c,
                              simplex_corner *corner)
{
    real *offset = corner->offset;
    offset[0] = corner->gradient[0] = real_of(0); /* GCC cannot tell that there is an axis */
    corner_offset(s, dimensions, c, offset);
    real falloff = real_of(dimensions == 1 ? 1 : 0.5f);
    fixed_gradient(field, dimensions, s->hash[c], corner->gradient);
    corner->dot = corner->gradient[0] * offset[0];
    for (int axis = 1; axis < dimensions; axis++)
        corner->dot += corner->gradient[axis] * offset[axis];
    for (int axis = 0; axis < dimensions; axis++)
        falloff -= offset[axis] * offset[axis];
    corner->falloff = real_max(falloff, real_of(0));
}

SPECIALISED sloped add_bumps(const noise_field *field, int dimensions, const simplex *s)
{
    sloped sum;
    for (int k = 0; k < dimensions; k++)
        sum.slope[k] = real_of(0);
    sum.value = real_of(0);
    for (int c = 0; c <= dimensions; c++) {
        simplex_corner corner;
        visit_corner(field, s, dimensions, c, &corner);
        real squared = corner.falloff * corner.falloff, weight = squared * squared;
        sum.value += weight * corner.dot;
        for (int k = 0; k < dimensions; k++) {
            sum.slope[k] += weight * corner.gradient[k] -
                            8 * squared * corner.falloff * corner.dot * corner.offset[k];
        }
    }
    sum.value *= (scalar)SIMPLEX_SCALE[dimensions];
    for (int k = 0; k < dimensions; k++)
        sum.slope[k] *= (scalar)SIMPLEX_SCALE[dimensions];
    return sum;
}

#endif
