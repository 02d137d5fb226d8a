/* The pixels that the user wants left out of a comparison. */
#ifndef COMPARE_MASK_H
#define COMPARE_MASK_H

#include "image/image.h"

typedef struct {
    int width, height;
    uint8_t *ignored; /* a byte for each pixel, or NULL for no mask; free it */
} pixel_mask;

/* Ignores the pixels that are at least half bright in some channel, and at least half opaque. */
bool load_mask(const char *path, pixel_mask *mask, error *why);

#endif
