/* How one pixel differs between two pictures. Errors are in levels, of which a byte has 255. */
#ifndef COMPARE_PIXEL_ERROR_H
#define COMPARE_PIXEL_ERROR_H

#include "image/image.h"

typedef struct {
    double largest, squares; /* over the channels, with alpha */
    double gain, total;      /* how much brighter `b` is, and the most that it could be */
    bool in_alpha;
    bool not_finite; /* a NaN or an infinity that the other lacks, which counts as 255 */
} pixel_error;

/* At the precision of the coarser picture, so that a PFM equals the PNG of the same render. */
pixel_error measure_pixel(const image *a, const image *b, size_t pixel);

/* From 0 to 255, at the coarser precision of `picture` and `other`. */
double alpha_level(const image *picture, const image *other, size_t pixel);

bool is_finite_pixel(const image *picture, size_t pixel);

#endif
