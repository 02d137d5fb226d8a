/* How large a firefly a right render may have: a pixel that caught a rare, bright sample. */
#ifndef COMPARE_FIREFLIES_H
#define COMPARE_FIREFLIES_H

#include "compare/noise_tests.h"

/* Sizes are rises in the square root of light. */
typedef struct {
    float largest[2]; /* that each picture may have, to judge by the other */
    float of_sun;     /* one sample of a sun that outshines all the rest, or 0 */
} fireflies;

fireflies expect_fireflies(const channel_pair *c, float *const roots[2]);

/* Under 1 if the picture on that side may have a firefly of that size. */
float firefly_excess(const fireflies *expected, int side, float size);

#endif
