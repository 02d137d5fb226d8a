/* Telling the formats of pictures apart, by content and by name. */
#ifndef IMAGE_FORMATS_H
#define IMAGE_FORMATS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    FILE_UNKNOWN,
    FILE_PNG,
    FILE_JPEG,
    FILE_HDR,
    FILE_BMP,
    FILE_TGA,
    FILE_PPM,
    FILE_PFM,
    FILE_EXR,
    FILE_FOREIGN /* a picture that we cannot decode, such as TIFF */
} file_format;

/* By its first bytes. A PPM with a comment or a byte order mark before them is unknown. */
file_format format_by_content(const uint8_t *bytes, size_t size);

/* By its extension, in either case. Without OpenEXR, an .exr is foreign. */
file_format format_by_name(const char *path);

#endif
