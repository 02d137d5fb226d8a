/* Cellular noise, after Steven Worley. Each cell holds one feature point, anywhere within it, and
 * the noise is the distance to the nearest of them, or to the second nearest. */
#ifndef NOISE_CELLULAR_H
#define NOISE_CELLULAR_H

#include "noise/lattice.h"

/* The search measures in 2^-32 of a cell, so that a hash is a distance as it stands. */
#define CELL_WIDTH 0x1p32f

/* The second nearest point is never more than two cells away: see cellular_peak. */
enum { CELL_REACH = 2, CELLS_ACROSS = 2 * CELL_REACH + 1 };

/* A slab is all the cells that share one coordinate. A cell is where one of each axis meet. */
typedef struct {
    real from_middle; /* to the point, along the axis */
    bits hash;
} slab;

typedef struct {
    real squared, offset[VECTOR_DIMENSIONS]; /* from the feature point to the point */
} feature;

typedef struct {
    int dimensions;
    bool wants_second, wants_offsets; /* constants, so that what is not wanted costs nothing */
} feature_query;

/* The lattice line `steps` away from `line`, on an axis with this period or none. */
SPECIALISED bits line_beside(bits line, int steps, int32_t period)
{
    integer moved = (integer)(line + (uint32_t)steps);
    for (int i = 0; period && i < steps; i++)
        moved = integer_select(moved >= period, (integer)((bits)moved - (uint32_t)period), moved);
    for (int i = 0; period && i > steps; i--)
        moved = integer_select(moved < 0, (integer)((bits)moved + (uint32_t)period), moved);
    return (bits)moved;
}

/* The slabs up to `reach` steps from the point's own, which is number CELL_REACH. */
SPECIALISED void find_slabs(const noise_field *field, const noise_octave *octave, int dimensions,
                            const real *p, int reach, slab slabs[][CELLS_ACROSS])
{
    for (int axis = 0; axis < dimensions; axis++) {
        real cell = real_floor(p[axis]), from_middle = (p[axis] - cell - 0.5f) * CELL_WIDTH;
        bits lines[2];
        lattice_lines(cell, octave->period[axis], lines);
        for (int steps = -reach; steps <= reach; steps++) {
            bits line = line_beside(lines[0], steps, octave->period[axis]);
            slabs[axis][CELL_REACH + steps] =
                (slab){from_middle - (scalar)steps * CELL_WIDTH, hash_of_line(field, axis, line)};
        }
    }
}

/* The feature point of the cell where slab number index[axis] of each axis meet. Each axis takes
 * its own share of the hash's bits, as a signed distance from the cell's middle. */
SPECIALISED feature feature_in(int dimensions, slab slabs[][CELLS_ACROSS], const int *index)
{
    bits hash = bits_of(0);
    for (int axis = 0; axis < dimensions; axis++)
        hash += slabs[axis][index[axis]].hash;
    hash = mix_bits(hash);
    feature found = {.squared = real_of(0)};
    for (int axis = 0; axis < dimensions; axis++) {
        real jitter = to_real((integer)(hash << (32 * axis / dimensions)));
        real offset = slabs[axis][index[axis]].from_middle - jitter;
        found.offset[axis] = offset;
        found.squared = axis ? found.squared + offset * offset : offset * offset;
    }
    return found;
}

/* A tie goes to the point that was found first. */
SPECIALISED void keep_closest(feature_query query, feature found, feature closest[2])
{
    mask is_first = found.squared < closest[0].squared;
    mask is_second = found.squared < closest[1].squared;
    for (int axis = 0; axis < query.dimensions && query.wants_offsets; axis++) {
        real second = real_select(is_second, found.offset[axis], closest[1].offset[axis]);
        if (query.wants_second)
            closest[1].offset[axis] = real_select(is_first, closest[0].offset[axis], second);
        closest[0].offset[axis] =
            real_select(is_first, found.offset[axis], closest[0].offset[axis]);
    }
    if (query.wants_second)
        closest[1].squared =
            real_min(closest[1].squared, real_max(closest[0].squared, found.squared));
    closest[0].squared = real_min(closest[0].squared, found.squared);
}

/* The point's own cell, and those that touch it. */
SPECIALISED void search_near_cells(feature_query query, slab slabs[][CELLS_ACROSS],
                                   feature closest[2])
{
    const int first = CELL_REACH - 1, last = CELL_REACH + 1, dimensions = query.dimensions;
    const int last_w = dimensions > 3 ? last : first;
#ifdef __GNUC__
#pragma GCC unroll 1 /* 81 cells in a row are slow to compile, and to run */
#endif
    for (int w = first; w <= last_w; w++)
        for (int z = first; z <= (dimensions > 2 ? last : first); z++)
            for (int y = first; y <= (dimensions > 1 ? last : first); y++)
                for (int x = first; x <= last; x++)
                    keep_closest(query, feature_in(dimensions, slabs, (const int[]){x, y, z, w}),
                                 closest);
}

/* Whether anything in the slab could be closer than `squared`, in any lane. Rounding keeps the
 * order of numbers, so a "no" is exact, and a lane's result never depends on its neighbours. */
static inline bool could_be_closer(real from_middle, real squared)
{
    real gap = real_max(real_abs(from_middle) - CELL_WIDTH / 2, real_of(0));
    return bits_where_less(gap * gap, squared) != 0;
}

/* The next layer of cells. It seldom holds a closer point, but without it the noise has seams. */
COMPILED_ONCE void search_far_cells(const noise_field *field, const noise_octave *octave,
                                    feature_query query, const real *p, feature closest[2])
{
    slab slabs[VECTOR_DIMENSIONS][CELLS_ACROSS];
    int first[VECTOR_DIMENSIONS] = {0}, last[VECTOR_DIMENSIONS] = {0}, index[VECTOR_DIMENSIONS];
    const real to_beat = closest[query.wants_second].squared;
    find_slabs(field, octave, query.dimensions, p, CELL_REACH, slabs);
    for (int axis = 0; axis < query.dimensions; axis++) {
        first[axis] = could_be_closer(slabs[axis][0].from_middle, to_beat) ? 0 : 1;
        last[axis] = CELLS_ACROSS - 1;
        last[axis] -= could_be_closer(slabs[axis][last[axis]].from_middle, to_beat) ? 0 : 1;
    }
    memcpy(index, first, sizeof index);
    for (int axis = 0; axis < query.dimensions;) {
        bool is_far = false;
        for (axis = 0; axis < query.dimensions; axis++)
            is_far = is_far || index[axis] == 0 || index[axis] == CELLS_ACROSS - 1;
        if (is_far)
            keep_closest(query, feature_in(query.dimensions, slabs, index), closest);
        for (axis = 0; axis < query.dimensions && ++index[axis] > last[axis]; axis++)
            index[axis] = first[axis];
    }
}

SPECIALISED void find_closest(const noise_field *field, const noise_octave *octave,
                              feature_query query, const real *p, feature closest[2])
{
    slab slabs[VECTOR_DIMENSIONS][CELLS_ACROSS];
    closest[0] = closest[1] = (feature){.squared = real_of(INFINITY)};
    find_slabs(field, octave, query.dimensions, p, 1, slabs);
    search_near_cells(query, slabs, closest);

    if (query.dimensions == 1)
        return; /* on a line, two points lie on the way to any farther one */

    real off_middle = real_of(0);
    for (int axis = 0; axis < query.dimensions; axis++)
        off_middle = real_max(off_middle, real_abs(slabs[axis][CELL_REACH].from_middle));
    if (could_be_closer((scalar)CELL_REACH * CELL_WIDTH - off_middle,
                        closest[query.wants_second].squared)) {
        /* Only a copy has its address taken, so that the usual case stays in registers. */
        feature copy[2] = {closest[0], closest[1]};
        search_far_cells(field, octave, query, p, copy);
        closest[0] = copy[0];
        closest[1] = copy[1];
    }
}

/* A distance grows at rate 1, straight away from its point. At the point itself it has no slope. */
SPECIALISED sloped distance_to(int dimensions, feature found)
{
    real length = real_sqrt(found.squared);
    real inverse = real_select(length > 0, 1 / length, real_of(0));
    sloped distance = {.value = length * (1 / CELL_WIDTH)};
    for (int axis = 0; axis < dimensions; axis++)
        distance.slope[axis] = found.offset[axis] * inverse;
    return distance;
}

SPECIALISED sloped cellular_value(noise_kind kind, feature_query query, const feature closest[2])
{
    sloped result = distance_to(query.dimensions, closest[query.wants_second]);
    if (query.wants_second && kind == NOISE_CELLULAR_DIFFERENCE) {
        sloped nearest = distance_to(query.dimensions, closest[0]);
        result.value -= nearest.value;
        for (int axis = 0; axis < query.dimensions; axis++)
            result.slope[axis] -= nearest.slope[axis];
    }
    return result;
}

#endif
