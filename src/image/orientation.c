#include "image/orientation.h"

#include <stdlib.h>
#include <string.h>

enum { UPRIGHT = 1, LAST_ORIENTATION = 8 };

static const turning turnings[LAST_ORIENTATION + 1] = {
    [2] = {.mirrors_x = true},
    [3] = {.mirrors_x = true, .mirrors_y = true},
    [4] = {.mirrors_y = true},
    [5] = {.swaps = true},
    [6] = {.swaps = true, .mirrors_y = true},
    [7] = {.swaps = true, .mirrors_x = true, .mirrors_y = true},
    [8] = {.swaps = true, .mirrors_x = true}};

/* 0 past the end. The block's first letter gives its byte order. */
static uint32_t number_at(byte_span exif, size_t at, size_t count)
{
    if (at > exif.size || count > exif.size - at)
        return 0;
    return (exif.bytes[0] == 'I' ? little_endian : big_endian)(exif.bytes + at, count);
}

/* The header points to a list of entries: a tag, a type, a count and a value. */
static uint32_t orientation_of(byte_span exif)
{
    enum { TIFF_MAGIC = 42, ENTRY_SIZE = 12, ORIENTATION_TAG = 0x112, TYPE_LONG = 4 };
    if (number_at(exif, 2, 2) != TIFF_MAGIC)
        return UPRIGHT;
    size_t list = number_at(exif, 4, 4);
    for (size_t i = 0; i < number_at(exif, list, 2); i++) {
        size_t entry = list + 2 + i * ENTRY_SIZE;
        if (number_at(exif, entry, 2) == ORIENTATION_TAG)
            return number_at(exif, entry + 8, number_at(exif, entry + 2, 2) == TYPE_LONG ? 4 : 2);
    }
    return UPRIGHT;
}

/* Frees `stored`. NULL if memory runs out. */
static void *turned(void *stored, const image *picture, size_t pixel_size, turning how)
{
    size_t width = (size_t)picture->width, height = (size_t)picture->height;
    size_t shown_width = how.swaps ? height : width;
    uint8_t *shown = malloc(width * height * pixel_size);
    for (size_t i = 0; shown && i < width * height; i++) {
        size_t column = i % shown_width, row = i / shown_width;
        size_t x = how.swaps ? row : column, y = how.swaps ? column : row;
        x = how.mirrors_x ? width - 1 - x : x;
        y = how.mirrors_y ? height - 1 - y : y;
        memcpy(shown + i * pixel_size, (uint8_t *)stored + (y * width + x) * pixel_size,
               pixel_size);
    }
    free(stored);
    return shown;
}

bool turn_picture(image *picture, turning how, error *why)
{
    if (!how.swaps && !how.mirrors_x && !how.mirrors_y)
        return true;
    bool has_alpha = picture->alpha;
    picture->data = turned(picture->data, picture, 3 * value_size(picture->kind), how);
    if (has_alpha)
        picture->alpha = turned(picture->alpha, picture, sizeof *picture->alpha, how);
    if (!picture->data || (has_alpha && !picture->alpha)) {
        image_free(picture);
        return FAILED(why, "not enough memory");
    }
    if (how.swaps) {
        int width = picture->width;
        picture->width = picture->height;
        picture->height = width;
    }
    return true;
}

bool turn_upright(image *picture, byte_span exif, error *why)
{
    uint32_t orientation = orientation_of(exif);
    return orientation > LAST_ORIENTATION || turn_picture(picture, turnings[orientation], why);
}
