/* What stands on a reader's lattice, as their answers show it. */
#ifndef QUIZ_PERLIN_LATTICE_H
#define QUIZ_PERLIN_LATTICE_H

#include "quiz/perlin/points.h"

/* These slips show at the cells' seams, or else in the hash. */
#define SATURATED_CURE "Convert to a signed integer, take & 255, and only then make it unsigned."
#define INDEX_ABS_CURE "Take & 255 of the signed index, with no abs."

typedef struct {
    int at[3];
    wide_vector content; /* a value is kept in x */
} lattice_point;

typedef struct {
    bool has_vectors;
    int count;
    lattice_point points[8 * CELLS];
} lattice;

/* False if the point is there already, with something else on it. */
bool lattice_add(lattice *l, const lattice_point *added);

/* Judges the tables and the hash that filled it. */
void judge_lattice(const lattice *l, finding *found);

#endif
