/* Where a picture goes: a file, a pipe, or the terminal. */
#ifndef CLI_COMMON_OUTPUT_H
#define CLI_COMMON_OUTPUT_H

#include "image/encode.h"

typedef struct {
    const char *path; /* NULL for standard output */
    file_format format;
} output;

/* Fails now, and not after the render, if the path is no good. NULL and "-" are standard output. */
output output_open(const char *path);

bool output_is_terminal(const output *to);
void output_write(const output *to, const image *picture);

/* fire.png becomes fire-0007.png, unless `frames` is 0. Free the result. */
buffer frame_path(const char *path, int frame, int frames);

#endif
