#include "image/radiance.h"

#include "base/buffer.h"
#include "image/stb_decode.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 128 };

/* A long line is cut, as only comments are long. False if the file ends first. */
static bool next_line(const uint8_t *bytes, size_t size, size_t *at, char line[LINE_SIZE])
{
    const uint8_t *start = bytes + *at, *end = memchr(start, '\n', size - *at);
    if (!end)
        return false;
    snprintf(line, LINE_SIZE, "%.*s", (int)(end - start), (const char *)start);
    *at += (size_t)(end - start) + 1;
    return true;
}

static const char *value_of(const char *line, const char *name)
{
    return strncmp(line, name, strlen(name)) == 0 ? line + strlen(name) : NULL;
}

/* Each program that scales the light adds a line. A factor of 0 can only mean that none is known.
 */
static bool multiply_by(const char *text, double *factors, int count)
{
    for (int i = 0; i < count; i++) {
        char *end;
        double factor = strtod(text, &end);
        factors[i] *= factor == 0 ? 1 : factor;
        if (end == text || !(factors[i] >= 1e-30 && factors[i] <= 1e30))
            return false;
        text = end;
    }
    return text[strspn(text, " \t")] == 0;
}

static bool read_setting(const char *line, radiance_header *header, error *why)
{
    const char *format = value_of(line, "FORMAT="), *exposure = value_of(line, "EXPOSURE="),
               *correction = value_of(line, "COLORCORR=");
    if (format && !strstr(format, "32-bit_rle_rgbe"))
        return FAILED(why, "its HDR header names %s, and only RGBE is supported",
                      strstr(format, "xyze") ? "XYZE colours" : "an unknown FORMAT");
    if (exposure && !multiply_by(exposure, &header->exposure, 1))
        return FAILED(why, "its HDR header's EXPOSURE is not a number from 1e-30 to 1e30");
    if (correction && !multiply_by(correction, header->color_correction, 3))
        return FAILED(why, "its HDR header's COLORCORR is not three numbers from 1e-30 to 1e30");
    return true;
}

/* As in "-Y 480 +X 640": the way that rows follow each other, and then the way that each runs.
 * Radiance's Y points up. */
static bool read_size(const char *line, radiance_header *header, error *why)
{
    char signs[2][2], axes[2][2], counts[2][12];
    if (sscanf(line, " %1[-+]%1[XY] %11[0-9] %1[-+]%1[XY] %11[0-9]", signs[0], axes[0], counts[0],
               signs[1], axes[1], counts[1]) != 6 ||
        *axes[0] == *axes[1])
        return FAILED(why, "its HDR header has no size such as -Y 480 +X 640");
    int64_t rows = strtoll(counts[0], NULL, 10), row_length = strtoll(counts[1], NULL, 10);
    bool swaps = *axes[0] == 'X';
    if (!image_size_is_allowed(swaps ? rows : row_length, swaps ? row_length : rows, why))
        return false;
    header->rows = (int)rows;
    header->row_length = (int)row_length;
    header->turn = (turning){swaps, .mirrors_x = (*signs[1] == '+') == swaps,
                             .mirrors_y = (*signs[0] == '+') != swaps};
    return true;
}

/* Lines of text up to an empty one, and a line with the size. */
static bool read_header(const uint8_t *bytes, size_t size, radiance_header *header, error *why)
{
    char line[LINE_SIZE];
    *header = (radiance_header){.exposure = 1, .color_correction = {1, 1, 1}};
    if (size > 11 && memcmp(bytes, "#?RADIANCE\r", 11) == 0 && bytes[11] != '\n')
        return FAILED(
            why,
            "the HDR has CR line ends: it was written or copied as text, which damages its pixels");
    while (next_line(bytes, size, &header->first_row, line) && *line) {
        if (strcmp(line, "\r") == 0 || strcmp(line, "#?RADIANCE\r") == 0)
            return FAILED(why, "the HDR has CRLF line ends: it was written or copied as text, "
                               "which damages its pixels");
        if (!read_setting(line, header, why))
            return false;
    }
    return next_line(bytes, size, &header->first_row, line) ? read_size(line, header, why)
                                                            : file_is_cut_short("HDR", size, why);
}

/* Steps over one row of four channels, each in runs. Returns where it ends, or SIZE_MAX. */
static size_t skip_runs(const uint8_t *bytes, size_t size, size_t at, size_t width)
{
    for (size_t done = 0; done < 4 * width;) {
        size_t count = at < size ? bytes[at] : 0;
        if (count == 0)
            return SIZE_MAX;
        at += count > 128 ? 2 : 1 + count;
        done += count > 128 ? count - 128 : count;
    }
    return at;
}

/* Among plain pixels, one of 1, 1, 1 repeats the one before it. */
static bool has_old_runs(const uint8_t *bytes, size_t size, size_t at, size_t width)
{
    for (size_t x = 0; x < width && at + 4 <= size; x++, at += 4)
        if (big_endian(bytes + at, 3) == 0x010101)
            return true;
    return false;
}

bool hdr_is_whole(const uint8_t *bytes, size_t size, radiance_header *header, error *why)
{
    if (!read_header(bytes, size, header, why))
        return false;
    size_t at = header->first_row, width = (size_t)header->row_length;
    int row = 0, rows_with_runs = 0;
    for (; row < header->rows && at <= size - 4; row++) {
        bool has_runs =
            width >= 8 && width < 0x8000 && big_endian(bytes + at, 4) == (0x02020000 | width);
        if (!has_runs && has_old_runs(bytes, size, at, width))
            return FAILED(why, "the HDR has the old kind of run-length rows, which is not "
                               "supported; save it again with another program");
        rows_with_runs += has_runs;
        at = has_runs ? skip_runs(bytes, size, at + 4, width) : at + 4 * width;
    }
    if (row < header->rows || at > size)
        return file_is_cut_short("HDR", size, why);
    return rows_with_runs == 0 || rows_with_runs == header->rows ||
           FAILED(why, "the HDR mixes run-length rows with plain ones, which is not supported; "
                       "save it again with another program");
}

/* Radiance rounds down, so a value stands for the middle of its step. stb gives the bottom. */
static void restore_light(image *picture, const radiance_header *header)
{
    const double *correction = header->color_correction;
    for (size_t pixel = 0; pixel < image_values(picture) / 3; pixel++) {
        float half = image_exponent_step(picture, pixel) / 2, *rgb = picture->linear + 3 * pixel;
        for (int i = 0; i < 3; i++)
            rgb[i] = (float)fmin((rgb[i] + half) / (header->exposure * correction[i]), FLT_MAX);
    }
    picture->shares_exponents = correction[0] == correction[1] && correction[1] == correction[2];
    picture->stored_exposure = header->exposure * correction[0];
}

bool radiance_decode(const uint8_t *bytes, size_t size, image *result, error *why)
{
    radiance_header header;
    if (!hdr_is_whole(bytes, size, &header, why))
        return false;
    buffer plain = {0};
    buffer_print(&plain, "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %d +X %d\n", header.rows,
                 header.row_length);
    buffer_append(&plain, bytes + header.first_row, size - header.first_row);
    bool decoded = plain.failed
                       ? FAILED(why, "not enough memory")
                       : stb_decode_hdr((const uint8_t *)plain.data, plain.size, result, why);
    buffer_free(&plain);
    if (decoded)
        restore_light(result, &header);
    return decoded && turn_picture(result, header.turn, why);
}
