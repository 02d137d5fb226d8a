/* OpenEXR files. openexr.cpp has these, or else without_openexr.c. */
#ifndef IMAGE_EXR_H
#define IMAGE_EXR_H

#include "image/decode.h"

/* Fails, with what to do about it, in a build without the library. */
bool exr_is_available(error *why);

/* The file's colours are multiplied by its alpha, and the result's are not. Alpha is kept only
 * with `keeps_alpha`, and if some pixel is not opaque. */
bool exr_decode(const uint8_t *bytes, size_t size, bool keeps_alpha, image *result,
                image_oddities *odd, error *why);

/* Floats, without loss: one channel or three, top row first. `alpha` may be NULL. */
bool exr_encode(const float *values, const uint16_t *alpha, int width, int height, int channels,
                buffer *out, error *why);

#endif
