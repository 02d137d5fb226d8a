/* How two pictures of one size differ. Errors are in levels, of which a byte has 255. */
#ifndef COMPARE_DIFFERENCE_H
#define COMPARE_DIFFERENCE_H

#include "image/image.h"

typedef struct {
    size_t differing, beyond_tolerance; /* pixels */
    double largest;
    int largest_x, largest_y;
    double rmse, psnr; /* infinite for equal pictures */
} difference;

/* At the precision of the coarser picture, so that a PFM equals the PNG of the same render. */
difference measure_difference(const image *a, const image *b, double tolerance);

/* Black where they are equal, and from blue to white as they differ more. */
bool draw_heat_map(const image *a, const image *b, image *map, error *why);

#endif
