/* Where the noise is asked for. The judges find an answer by its place in this order. */
#ifndef QUIZ_PERLIN_POINTS_H
#define QUIZ_PERLIN_POINTS_H

#include "quiz/topic.h"

enum {
    /* The 8 cells from 0 to 2 come first, then the rest from -2 to 2, and then far ones. */
    POSITIVE_CELLS = 8,
    NEAR_CELLS = 64,
    CELLS = NEAR_CELLS + 28,
    SHORT_PERIOD = 32, /* three far cells lie so far along an axis */

    /* A cell's first points lie three to a corner, each three in one block of section 5.1. */
    POINTS_PER_CORNER = 3,
    POINTS_PER_CELL = 40,

    WHOLE_POINTS = 12,
    SEAM_PAIRS = 36,  /* to either side of a cell's wall */
    MIRROR_PAIRS = 6, /* for each axis */
    REPEATS = 8,      /* of the first questions */

    /* Turbulence and the texture are held to the noise at a probe p, and at 2p, 4p and so on. */
    FREE_PROBES = 20,
    PROBES = FREE_PROBES + 16, /* the rest lie just beside whole-number points */
    OCTAVES = 12,

    FIRST_WHOLE = CELLS * POINTS_PER_CELL,
    FIRST_SEAM = FIRST_WHOLE + WHOLE_POINTS,
    FIRST_MIRROR = FIRST_SEAM + 2 * SEAM_PAIRS,
    FIRST_REPEAT = FIRST_MIRROR + 2 * 3 * MIRROR_PAIRS,
    FIRST_PROBE = FIRST_REPEAT + REPEATS
};

void ask_noise(quiz *z);
void ask_at(quiz *z, function_id function, wide_vector p);

wide_vector whole_point(int index);
wide_vector probe_point(const quiz *z, int probe, int octave);

static inline double value_of(const question *q)
{
    return q->reply.numbers[0];
}

static inline double own_noise(const quiz *z, int probe, int octave)
{
    return value_of(&z->questions[z->first[ASK_NOISE] + FIRST_PROBE + probe * OCTAVES + octave]);
}

/* These say in the finding why, if the answers cannot be judged. */
bool is_all_answered(const paper *p, finding *found);
bool has_own_noise(quiz *z, finding *found);

#endif
