/* Pictures as the bytes of a file. */
#ifndef IMAGE_ENCODE_H
#define IMAGE_ENCODE_H

#include "base/buffer.h"
#include "image/image.h"

typedef enum {
    FORMAT_PPM,
    FORMAT_PNG,
    FORMAT_JPEG,
    FORMAT_HDR,
    FORMAT_PFM,
    FORMAT_EXR
} image_format;

/* The index of the path's extension among `extensions`, in either case, or -1 and a message. */
int find_extension(const char *path, const char *const extensions[], int count, error *why);

bool format_of_path(const char *path, image_format *format, error *why);

/* The others hold bytes, which are for a screen. */
static inline bool holds_light(image_format format)
{
    return format == FORMAT_HDR || format == FORMAT_PFM || format == FORMAT_EXR;
}

static inline bool holds_alpha(image_format format)
{
    return format == FORMAT_PNG || format == FORMAT_EXR;
}

/* A PNG is tagged if the picture is sRGB. */
bool image_encode(const image *picture, image_format format, buffer *out, error *why);

/* With one channel or three, top row first. */
void encode_pfm(const float *values, int width, int height, int channels, buffer *out);

/* Values from 0 to 1, as terrain tools read them: 16 bits each, low byte first, and no header. */
void encode_r16(const float *values, size_t count, buffer *out);

/* Values from 0 to 1, stored without a gamma. */
bool encode_grey_png16(const float *values, int width, int height, buffer *out, error *why);

#endif
