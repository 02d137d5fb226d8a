/* stb fills in what a damaged file lacks, and says nothing. These look first, and also refuse a
 * size past the limit before any memory is taken for it. */
#ifndef IMAGE_INTEGRITY_H
#define IMAGE_INTEGRITY_H

#include "image/image.h"

bool png_is_whole(const uint8_t *bytes, size_t size, error *why);
bool jpeg_is_whole(const uint8_t *bytes, size_t size, error *why);

bool hdr_is_whole(const uint8_t *bytes, size_t size, error *why);

#endif
