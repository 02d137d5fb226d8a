/* Radiance's .hdr files. stb decodes their rows, but knows only the plainest header. */
#ifndef IMAGE_RADIANCE_H
#define IMAGE_RADIANCE_H

#include "image/integrity.h"
#include "image/orientation.h"

typedef struct {
    int row_length, rows; /* as they are stored */
    turning turn;
    double exposure, color_correction[3]; /* the light was multiplied by both */
    size_t first_row;                     /* its place in the file */
} radiance_header;

/* It also refuses the kinds of row that stb would misread. */
bool hdr_is_whole(const uint8_t *bytes, size_t size, radiance_header *header, error *why);

bool radiance_decode(const uint8_t *bytes, size_t size, image *result, error *why);

#endif
