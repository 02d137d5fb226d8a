/* The chunks in which a PNG names its curve. Colour profiles and primaries are ignored. */
#ifndef IMAGE_PNG_TAGS_H
#define IMAGE_PNG_TAGS_H

#include "base/buffer.h"
#include "image/image.h"

/* Of a PNG that is whole. It fails for a curve that we cannot undo. */
bool png_curve(const uint8_t *bytes, size_t size, transfer_curve *curve, error *why);

/* The PNG is the part of `out` from `start` on. */
void png_tag_as_srgb(buffer *out, size_t start);

#endif
