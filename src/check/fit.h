/* How well a render accounts for a reader's picture. Both are linear, and of one size. */
#ifndef CHECK_FIT_H
#define CHECK_FIT_H

#include "image/image.h"

typedef struct {
    double error;      /* the mean square, after the gamma */
    double brightness; /* theirs over ours */
    double brightness_noise;
    /* The share of the picture's pattern that the render lacks, and that in standard errors.
     * Sampling noise is no pattern: it is left out by multiplying neighbours' errors. */
    double unexplained, unexplained_z;
} fit;

/* `shading` may be NULL. Otherwise it is the scene in plain grey. The sky is then left out, and the
 * rest divided by it, so that only the texture counts. */
fit measure_fit(const image *theirs, const image *ours, const image *shading);

/* This ignores brightness and contrast. */
double correlation_of(const image *theirs, const image *ours, const image *shading);

/* By how many standard errors `better` correlates more with the picture than `worse` does. */
double correlation_advantage(const image *theirs, const image *better, const image *worse,
                             const image *shading);

/* Moves `other` to the blend of itself and `ours` that is as bright as `theirs`, both where
 * `region` is white and where it is black. Returns its share in that blend, overall. */
double fit_blend(const image *theirs, const image *ours, image *other, const image *region);

#endif
