/* A camera stores its rows as the sensor lay, and says in an Exif block which way is up. */
#ifndef IMAGE_ORIENTATION_H
#define IMAGE_ORIENTATION_H

#include "image/integrity.h"

/* How a shown pixel finds its stored one: swap x and y, and then count from the far side. */
typedef struct {
    bool swaps, mirrors_x, mirrors_y;
} turning;

/* On failure the picture is freed. */
bool turn_picture(image *picture, turning how, error *why);

/* Turns the picture as viewers do. Like them, it ignores a block that is empty or makes no sense.
 * On failure the picture is freed. */
bool turn_upright(image *picture, byte_span exif, error *why);

#endif
