/* Reading pictures. The format comes from the content, not from the name. */
#ifndef IMAGE_DECODE_H
#define IMAGE_DECODE_H

#include "image/image.h"

/* Alpha is dropped, and grey becomes RGB. */
bool image_decode(const uint8_t *bytes, size_t size, image *result, error *why);

/* The message names the file. */
bool image_load(const char *path, image *result, error *why);

#endif
