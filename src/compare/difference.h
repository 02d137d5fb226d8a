/* How two pictures of one size differ. Errors are in levels, of which a byte has 255. */
#ifndef COMPARE_DIFFERENCE_H
#define COMPARE_DIFFERENCE_H

#include "compare/fault.h"
#include "image/image.h"

/* Every count is of pixels, and leaves out the ignored ones. */
typedef struct {
    size_t compared, ignored, differing, beyond_tolerance, differing_in_alpha;
    size_t not_finite[2];        /* with a NaN or an infinity, in each picture */
    size_t differing_not_finite; /* with one that the other picture lacks */
    double largest;
    int largest_x, largest_y;
    double rmse, psnr; /* infinite for equal pictures */
    fault fault; /* round the pixels that differ by not being finite, or else beyond tolerance */
} difference;

/* `ignored` has a byte for each pixel, or is NULL. */
difference measure_difference(const image *a, const image *b, const uint8_t *ignored,
                              double tolerance);

/* Black where they are equal, and from blue to white as they differ more. Green where a value is
 * not finite in one alone, and grey where ignored. */
bool draw_heat_map(const image *a, const image *b, const uint8_t *ignored, image *map, error *why);

#endif
