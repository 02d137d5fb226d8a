/* How large a firefly a right render may have: a pixel that caught a rare, bright sample. */
#ifndef COMPARE_FIREFLIES_H
#define COMPARE_FIREFLIES_H

#include "compare/noise_tests.h"

/* Sizes are rises in the square root of light. */
typedef struct {
    float largest[2];  /* that each picture may have, to judge by the other */
    float of_light;    /* the largest that a light in the frame explains, or 0 */
    int from_light[2]; /* how many of each picture only that light explains */
} fireflies;

fireflies expect_fireflies(const channel_pair *c, float *const roots[2]);

/* Under 1 if the picture on that side may have a firefly of that size. */
float firefly_excess(const fireflies *expected, int side, float size);

/* Whether that light explains this pixel. It does so only for the first few. */
bool count_as_light(fireflies *expected, const channel_pair *c, float *const roots[2],
                    size_t pixel);

#endif
