/* Inside one cell the noise is linear in what stands at the corners. So for any way of blending
 * them, least squares finds the corners, and only the way that the reader took leaves no residue.
 */
#ifndef QUIZ_PERLIN_BLEND_H
#define QUIZ_PERLIN_BLEND_H

#include "quiz/perlin/points.h"

/* How a blend departs from the book's. */
enum {
    LINEAR = 1 << 0,
    QUINTIC = 1 << 1,
    SMOOTHED_TWICE = 1 << 2,
    SMOOTHED_OFFSETS = 1 << 3,
    NEAR_WEIGHT_LINEAR = 1 << 4,
    FAR_WEIGHT_LINEAR = 1 << 5,
    WEIGHTS_EXCHANGED = 1 << 6,
    OFFSETS_FROM_LOW_CORNER = 1 << 7,
    OFFSETS_ADDED = 1 << 8,
    SIGNED_FRACTION = 1 << 9,
    REMAPPED = 1 << 10
};

typedef struct {
    bool has_vectors;  /* at the corners; or else values */
    unsigned forms[3]; /* for each axis */
} blend;

typedef struct {
    const question *questions;
    int cell[3];
    wide_vector corners[8]; /* in the order 4 di + 2 dj + dk; a value is kept in x */
    const question *worst;
    double residue; /* its answer, less the blend's */
} cell_fit;

cell_fit fit_cell(const paper *p, int index, const blend *b);

/* Whether rounding alone explains what is left. */
bool is_exact(const cell_fit *fit);

#endif
