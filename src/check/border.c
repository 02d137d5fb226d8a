/* A screenshot of a viewer has the picture within a plain border. */
#include "check/search.h"

#include <stdlib.h>

/* How many of the line's pixels are not of the first pixel's colour. */
static int count_others(const image *picture, rect line)
{
    int others = 0;
    for (int y = line.y; y < line.y + line.height; y++) {
        for (int x = line.x; x < line.x + line.width; x++) {
            size_t at = 3 * ((size_t)y * (size_t)picture->width + (size_t)x);
            bool differs = false;
            for (size_t c = 0; c < 3; c++)
                differs |= image_byte(picture, at + c) != image_byte(picture, c);
            others += differs;
        }
    }
    return others;
}

static bool is_plain(const image *picture, rect line)
{
    return count_others(picture, line) == 0;
}

rect within_border(const image *picture)
{
    rect r = {0, 0, picture->width, picture->height};
    for (; r.height > 0 && is_plain(picture, (rect){r.x, r.y, r.width, 1}); r.height--)
        r.y++;
    while (r.height > 0 && is_plain(picture, (rect){r.x, r.y + r.height - 1, r.width, 1}))
        r.height--;
    for (; r.width > 0 && is_plain(picture, (rect){r.x, r.y, 1, r.height}); r.width--)
        r.x++;
    while (r.width > 0 && is_plain(picture, (rect){r.x + r.width - 1, r.y, 1, r.height}))
        r.width--;
    /* A scene may have a plain sky or floor of its own, so a border must show on both sides. */
    bool is_framed = r.x > 0 && r.x + r.width < picture->width && r.width > 0 && r.height > 0;
    /* A globe on a plain background has no straight edge. */
    is_framed = is_framed && 3 * count_others(picture, (rect){r.x, r.y, 1, r.height}) > r.height;
    return is_framed ? r : (rect){0, 0, picture->width, picture->height};
}

bool crop_picture(const image *picture, rect area, int stride, image *result, error *why)
{
    bool is_light = picture->kind == IMAGE_LINEAR;
    if (!image_create(result, area.width / stride, area.height / stride,
                      is_light ? IMAGE_LINEAR : IMAGE_BYTES, why))
        return false;
    for (int i = 0; i < 3 * result->width * result->height; i++) {
        int x = area.x + i / 3 % result->width * stride + stride / 2;
        int y = area.y + i / 3 / result->width * stride + stride / 2;
        size_t from = 3 * ((size_t)y * (size_t)picture->width + (size_t)x) + (size_t)(i % 3);
        if (is_light)
            result->linear[i] = picture->linear[from];
        else
            result->bytes[i] = image_byte(picture, from);
    }
    return true;
}
