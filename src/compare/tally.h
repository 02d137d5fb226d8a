/* What some failing pixels have in common: where they lie, and what kind of fault they make. */
#ifndef COMPARE_TALLY_H
#define COMPARE_TALLY_H

#include "compare/fault.h"
#include "image/image.h"

/* Starts zeroed. For each row from the top, add to the first three fields and call tally_row. */
typedef struct {
    uint8_t fails[MAX_IMAGE_SIDE]; /* 1 or 0 */
    double gain, total;            /* how much brighter they are, and the most that they could be */
    uint8_t failed_above[MAX_IMAGE_SIDE];
    size_t count, touching; /* the second counts pairs of neighbours */
    region bounds;
} tally;

void tally_row(tally *t, int y, int width);
fault fault_of(const tally *t);

#endif
