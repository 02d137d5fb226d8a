#include "image/encode.h"

#include "base/checksum.h"
#include "base/memory.h"
#include "base/words.h"
#include "image/exr.h"
#include "image/png_tags.h"

#include <math.h>
#include <stb_image_write.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { JPEG_QUALITY = 95 };

int find_extension(const char *path, const char *const extensions[], int count, error *why)
{
    for (int i = 0; i < count; i++)
        if (ends_with_ignoring_case(path, extensions[i]))
            return i;
    const char *dot = strrchr(path, '.');
    find_name("extension", dot && !strchr(dot, '/') ? dot : "", extensions, count, why);
    error_describe(why, "cannot write '%s': %s", path, why->message);
    return -1;
}

bool format_of_path(const char *path, file_format *format, error *why)
{
    static const char *const extensions[] = {".ppm", ".png", ".jpg", ".hdr",
                                             ".pfm", ".exr", ".jpeg"};
    *format = format_by_name(path);
    return find_extension(path, extensions, COUNT_OF(extensions), why) >= 0 &&
           (*format != FILE_FOREIGN || exr_is_available(why));
}

/* The book's plain PPM. printf would take a tenth as long as the render. */
static void encode_ppm(const image *picture, buffer *out)
{
    char digits[256][4];
    int lengths[256];
    for (unsigned value = 0; value < 256; value++)
        lengths[value] = snprintf(digits[value], sizeof digits[value], "%u", value);

    buffer_print(out, "P3\n%d %d\n255\n", picture->width, picture->height);
    size_t count = image_values(picture);
    char *start = buffer_reserve(out, 4 * count), *end = start;
    if (!start)
        return;
    for (size_t pixel = 0; pixel < count; pixel += 3) {
        for (size_t channel = 0; channel < 3; channel++) {
            uint8_t value = picture->bytes[pixel + channel];
            memcpy(end, digits[value], 4);
            end += lengths[value];
            *end++ = channel < 2 ? ' ' : '\n';
        }
    }
    buffer_advance(out, (size_t)(end - start));
}

/* PFM has its bottom row first, and a negative scale for little-endian floats. */
void encode_pfm(const float *values, int width, int height, int channels, buffer *out)
{
    const uint16_t one = 1;
    bool little_endian = *(const uint8_t *)&one;
    buffer_print(out, "P%c\n%d %d\n%s1.0\n", channels == 1 ? 'f' : 'F', width, height,
                 little_endian ? "-" : "");
    size_t row = (size_t)width * (size_t)channels;
    for (int y = height - 1; y >= 0; y--)
        buffer_append(out, values + (size_t)y * row, row * sizeof(float));
}

static bool cannot_encode(error *why)
{
    return FAILED(why, "not enough memory to encode the picture");
}

static void collect(void *out, void *bytes, int count)
{
    buffer_append(out, bytes, (size_t)count);
}

static bool encode_png_with_alpha(const image *picture, const uint16_t *alpha, buffer *out)
{
    size_t pixels = image_values(picture) / 3;
    uint8_t *rgba = malloc(4 * pixels);
    for (size_t pixel = 0; rgba && pixel < pixels; pixel++) {
        memcpy(rgba + 4 * pixel, picture->bytes + 3 * pixel, 3);
        rgba[4 * pixel + 3] = word_to_byte(alpha[pixel]);
    }
    bool encoded =
        rgba && stbi_write_png_to_func(collect, out, picture->width, picture->height, 4, rgba, 0);
    free(rgba);
    return encoded;
}

/* For a picture of the kind that the format holds. */
static bool encode_as_is(const image *picture, const uint16_t *alpha, file_format format,
                         buffer *out, error *why)
{
    int width = picture->width, height = picture->height;
    bool encoded = true;
    switch (format) {
    case FILE_EXR:
        return exr_encode(picture->linear, alpha, width, height, 3, out, why);
    case FILE_PNG:
        encoded = alpha ? encode_png_with_alpha(picture, alpha, out)
                        : stbi_write_png_to_func(collect, out, width, height, 3, picture->bytes, 0);
        break;
    case FILE_JPEG:
        encoded =
            stbi_write_jpg_to_func(collect, out, width, height, 3, picture->bytes, JPEG_QUALITY);
        break;
    case FILE_HDR:
        encoded = stbi_write_hdr_to_func(collect, out, width, height, 3, picture->linear);
        break;
    case FILE_PFM:
        encode_pfm(picture->linear, width, height, 3, out);
        break;
    default:
        encode_ppm(picture, out);
    }
    return encoded || cannot_encode(why);
}

/* Points `picture` at one of that kind: itself, or else a new one in `room`. */
static bool bring_to_kind(const image **picture, image_kind kind, image *room, error *why)
{
    const image *given = *picture;
    if (given->kind == kind)
        return true;
    *picture = room;
    return image_convert(given, kind, room, why);
}

bool image_encode(const image *picture, file_format format, buffer *out, error *why)
{
    /* No tag is written for an unusual curve, so its values must not be kept. */
    bool needs_light = holds_light(format) || !is_usual_curve(picture->curve);
    const image *values = picture;
    image light = {0}, bytes = {0};
    size_t start = out->size;
    bool encoded = (!needs_light || bring_to_kind(&values, IMAGE_LINEAR, &light, why)) &&
                   (holds_light(format) || bring_to_kind(&values, IMAGE_BYTES, &bytes, why)) &&
                   encode_as_is(values, picture->alpha, format, out, why);
    image_free(&light);
    image_free(&bytes);
    if (encoded && format == FILE_PNG && picture->curve.kind == CURVE_SRGB)
        png_tag_as_srgb(out, start);
    return encoded && (!out->failed || cannot_encode(why));
}

static long unit_to_word(float value)
{
    return lround(value * 65535.0);
}

void encode_r16(const float *values, size_t count, buffer *out)
{
    for (size_t i = 0; i < count; i++) {
        long level = unit_to_word(values[i]);
        buffer_append(out, (const uint8_t[]){(uint8_t)level, (uint8_t)(level >> 8)}, 2);
    }
}

/* stb writes only 8 bits. Two 8-bit channels are packed just as one 16-bit channel is, so it is
 * enough to correct the header afterwards. */
bool encode_grey_png16(const float *values, int width, int height, buffer *out, error *why)
{
    enum { HEADER = 12, DEPTH = 24, COLOR_TYPE = 25, CHECKSUM = 29 };
    size_t count = (size_t)width * (size_t)height, start = out->size;
    uint8_t *pairs = malloc(2 * count);
    for (size_t i = 0; pairs && i < count; i++) {
        long level = unit_to_word(values[i]);
        pairs[2 * i] = (uint8_t)(level >> 8);
        pairs[2 * i + 1] = (uint8_t)level;
    }
    bool encoded =
        pairs && stbi_write_png_to_func(collect, out, width, height, 2, pairs, 0) && !out->failed;
    free(pairs);
    if (!encoded)
        return cannot_encode(why);
    uint8_t *png = (uint8_t *)out->data + start;
    png[DEPTH] = 16;
    png[COLOR_TYPE] = 0;
    uint32_t crc = crc32_add(0, png + HEADER, CHECKSUM - HEADER);
    for (int i = 0; i < 4; i++)
        png[CHECKSUM + i] = (uint8_t)(crc >> (24 - 8 * i));
    return true;
}
