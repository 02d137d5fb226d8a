/* Most of the time that stb spends on a PNG goes to inflating it, which libdeflate does sooner. */
#ifndef IMAGE_PNG_INFLATE_H
#define IMAGE_PNG_INFLATE_H

#include "base/buffer.h"

#include <stdint.h>

/* Writes the same PNG with its pixels stored uncompressed, and without checksums. The PNG must be
 * whole. Returns false if it cannot, or if the build has no libdeflate: stb then does all the work.
 */
bool png_inflate(const uint8_t *bytes, size_t size, buffer *out);

#endif
