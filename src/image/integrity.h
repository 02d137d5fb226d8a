/* stb fills in what a damaged file lacks, and says nothing. These look first, and also refuse a
 * size past the limit before any memory is taken for it. */
#ifndef IMAGE_INTEGRITY_H
#define IMAGE_INTEGRITY_H

#include "image/image.h"

/* A part of a file. `bytes` is NULL if there is none. */
typedef struct {
    const uint8_t *bytes;
    size_t size;
} byte_span;

bool png_is_whole(const uint8_t *bytes, size_t size, error *why);

/* It also finds the Exif block on its way. */
bool jpeg_is_whole(const uint8_t *bytes, size_t size, byte_span *exif, error *why);

/* Of a PNG that is whole. */
byte_span png_chunk(const uint8_t *bytes, size_t size, const char *type);
bool png_has_chunk(const uint8_t *bytes, size_t size, const char *type);

/* These two formats have kinds that stb refuses or misreads. For one of those they fail too, and
 * set `unsupported`. */
bool bmp_is_whole(const uint8_t *bytes, size_t size, bool *unsupported, error *why);
bool tga_is_whole(const uint8_t *bytes, size_t size, bool *unsupported, error *why);

/* TGA has no signature, so this asks that every field of its header makes sense. */
bool has_tga_header(const uint8_t *bytes, size_t size);

bool tga_declares_alpha(const uint8_t *header);

/* For the checks above. Always false. */
bool file_is_cut_short(const char *format, size_t size, error *why);

static inline uint32_t little_endian(const uint8_t *bytes, size_t count)
{
    uint32_t value = 0;
    while (count > 0)
        value = value << 8 | bytes[--count];
    return value;
}

static inline uint32_t big_endian(const uint8_t *bytes, size_t count)
{
    uint32_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

#endif
