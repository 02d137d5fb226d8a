/* Pictures as the bytes of a file. */
#ifndef IMAGE_ENCODE_H
#define IMAGE_ENCODE_H

#include "base/buffer.h"
#include "image/formats.h"
#include "image/image.h"

/* The index of the path's extension among `extensions`, in either case, or -1 and a message. */
int find_extension(const char *path, const char *const extensions[], int count, error *why);

bool format_of_path(const char *path, file_format *format, error *why);

/* The others hold bytes, which are for a screen. */
static inline bool holds_light(file_format format)
{
    return format == FILE_HDR || format == FILE_PFM || format == FILE_EXR;
}

static inline bool holds_alpha(file_format format)
{
    return format == FILE_PNG || format == FILE_EXR;
}

/* In a format that format_of_path can give. A PNG is tagged if the picture is sRGB. */
bool image_encode(const image *picture, file_format format, buffer *out, error *why);

/* With one channel or three, top row first. */
void encode_pfm(const float *values, int width, int height, int channels, buffer *out);

/* Values from 0 to 1, as terrain tools read them: 16 bits each, low byte first, and no header. */
void encode_r16(const float *values, size_t count, buffer *out);

/* Values from 0 to 1, stored without a gamma. */
bool encode_grey_png16(const float *values, int width, int height, buffer *out, error *why);

#endif
