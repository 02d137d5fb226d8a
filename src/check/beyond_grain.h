/* Two right renders differ in nearly every pixel, by their grain. This shows what else differs. */
#ifndef CHECK_BEYOND_GRAIN_H
#define CHECK_BEYOND_GRAIN_H

#include "image/image.h"

/* A heat map of two pictures that hold light, and are of one size. */
bool draw_difference_beyond_grain(const image *theirs, const image *right, image *map, error *why);

#endif
