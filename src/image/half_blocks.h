/* A picture as coloured text: each character cell shows two pixels, one above the other. */
#ifndef IMAGE_HALF_BLOCKS_H
#define IMAGE_HALF_BLOCKS_H

#include "base/buffer.h"
#include "image/image.h"

/* Shrinks the picture to fit, if need be. */
void draw_half_blocks(const image *picture, int columns, int rows, buffer *out);

#endif
