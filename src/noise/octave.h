/* One octave over a block of points, with a loop of its own for each kind and dimension. */
#ifndef NOISE_OCTAVE_H
#define NOISE_OCTAVE_H

#include "noise/cellular.h"
#include "noise/packed_hashes.h"
#include "noise/simplex.h"

/* A block stays in the first-level cache while all its octaves are added. */
#ifdef REAL_IS_DOUBLE
enum { BLOCK = 1 };
#else
enum { BLOCK = 256 };
#endif

typedef struct {
    int count;                /* a multiple of LANES */
    const scalar *axes[AXES]; /* not read past the field's dimensions */
} block_points;

typedef struct {
    scalar *values;
    scalar (*slopes)[BLOCK]; /* one row for each axis, or NULL */
} block_results;

/* Finding a cell, hashing a simplex and blending the corners are each a long chain of dependent
 * instructions. In separate loops, the processor can overlap the chains of different points. */
SPECIALISED void octave_loop(const noise_field *field, noise_kind kind, int dimensions,
                             const noise_octave *octave, bool plain, const block_points *points,
                             int count, block_results out)
{
    const block_points in = *points;
    const scalar frequency = (scalar)octave->frequency;
    const bool packed = plain && has_packed_hashes(kind, dimensions);
    union {
        simplex simplex;
        struct {
            real fraction[AXES];
            bits hash[CORNERS];
        };
    } cells[BLOCK / LANES], *cell = cells;

    for (int at = 0; at < count; at += LANES, cell++) {
        real p[AXES];
        for (int axis = 0; axis < dimensions; axis++)
            p[axis] = real_load(in.axes[axis] + at) * frequency;
        if (kind == NOISE_SIMPLEX)
            locate_simplex(dimensions, plain ? NULL : octave, p, &cell->simplex);
        else if (packed)
            locate_packed_cell(field, dimensions, p, cell->fraction, cell->hash);
        else
            locate_cell(field, kind, dimensions, plain ? NULL : octave, p, cell->fraction,
                        cell->hash);
    }
    for (int i = 0; i < count / LANES && kind == NOISE_SIMPLEX; i++)
        hash_simplex(field, dimensions, &cells[i].simplex);
    cell = cells;
    for (int at = 0; at < count; at += LANES, cell++) {
        sloped n = kind == NOISE_SIMPLEX ? add_bumps(field, dimensions, &cell->simplex)
                   : packed ? blend_packed_corners(field, dimensions, cell->fraction, cell->hash)
                            : blend_corners(field, kind, dimensions, cell->fraction, cell->hash);
        real_store(out.values + at, n.value);
        for (int axis = 0; axis < dimensions && !plain && out.slopes; axis++)
            real_store(out.slopes[axis] + at, n.slope[axis] * frequency);
    }
}

SPECIALISED void cellular_loop(const noise_field *field, feature_query query,
                               const noise_octave *octave, const block_points *points,
                               block_results out)
{
    const block_points in = *points;
    const scalar frequency = (scalar)octave->frequency;
    for (int at = 0; at < in.count; at += LANES) {
        real p[AXES];
        feature closest[2];
        for (int axis = 0; axis < query.dimensions; axis++)
            p[axis] = real_load(in.axes[axis] + at) * frequency;
        find_closest(field, octave, query, p, closest);
        sloped n = cellular_value(field->settings.kind, query, closest);
        real_store(out.values + at, n.value);
        for (int axis = 0; axis < query.dimensions && query.wants_offsets; axis++)
            real_store(out.slopes[axis] + at, n.slope[axis] * frequency);
    }
}

/* The plain case, with no period and no slopes, gets a loop without them. */
SPECIALISED void octave_in(const noise_field *field, noise_kind kind, int dimensions,
                           const noise_octave *octave, const block_points *in, block_results out)
{
    const bool wants_second = kind != NOISE_CELLULAR;
    if (is_cellular(kind) && out.slopes)
        cellular_loop(field, (feature_query){dimensions, wants_second, true}, octave, in, out);
    else if (is_cellular(kind))
        cellular_loop(field, (feature_query){dimensions, wants_second, false}, octave, in, out);
    else if (octave->tiles || out.slopes)
        octave_loop(field, kind, dimensions, octave, false, in, in->count, out);
    else if (kind == NOISE_IMPROVED && in->count == LANES) /* a texture's cell stays in registers */
        octave_loop(field, kind, dimensions, octave, true, in, LANES, out);
    else
        octave_loop(field, kind, dimensions, octave, true, in, in->count, out);
}

typedef void octave_function(const noise_field *field, const noise_octave *octave,
                             const block_points *in, block_results out);

#define OCTAVE_FUNCTION(name, kind, dimensions)                                                    \
    static void name(const noise_field *field, const noise_octave *octave, const block_points *in, \
                     block_results out)                                                            \
    {                                                                                              \
        octave_in(field, kind, dimensions, octave, in, out);                                       \
    }
#define OCTAVE_FUNCTIONS(name, kind)   \
    OCTAVE_FUNCTION(name##_1, kind, 1) \
    OCTAVE_FUNCTION(name##_2, kind, 2) \
    OCTAVE_FUNCTION(name##_3, kind, 3) \
    OCTAVE_FUNCTION(name##_4, kind, 4)

OCTAVE_FUNCTIONS(white, NOISE_WHITE)
OCTAVE_FUNCTIONS(value, NOISE_VALUE)
OCTAVE_FUNCTIONS(classic, NOISE_CLASSIC)
OCTAVE_FUNCTIONS(improved, NOISE_IMPROVED)
OCTAVE_FUNCTIONS(simplex, NOISE_SIMPLEX)
OCTAVE_FUNCTIONS(nearest, NOISE_CELLULAR)
OCTAVE_FUNCTIONS(two_nearest, NOISE_CELLULAR_SECOND) /* also serves their difference */
#ifdef REAL_IS_DOUBLE
OCTAVE_FUNCTION(classic_any, NOISE_CLASSIC, field->settings.dimensions)
#endif

static inline octave_function *octave_function_for(const noise_settings *settings)
{
    static octave_function *const functions[NOISE_KIND_COUNT][VECTOR_DIMENSIONS] = {
        {white_1, white_2, white_3, white_4},
        {value_1, value_2, value_3, value_4},
        {classic_1, classic_2, classic_3, classic_4},
        {improved_1, improved_2, improved_3, improved_4},
        {simplex_1, simplex_2, simplex_3, simplex_4},
        {nearest_1, nearest_2, nearest_3, nearest_4},
        {two_nearest_1, two_nearest_2, two_nearest_3, two_nearest_4},
        {two_nearest_1, two_nearest_2, two_nearest_3, two_nearest_4}};
#ifdef REAL_IS_DOUBLE
    if (settings->dimensions > VECTOR_DIMENSIONS)
        return classic_any;
#endif
    return functions[settings->kind][settings->dimensions - 1];
}

#endif
