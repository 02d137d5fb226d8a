/* A screenshot of a viewer has the picture within a plain border, or under a title bar. */
#include "check/search/search.h"

#include <stdlib.h>

/* How many of the line's pixels are not of the colour that their row starts with. A viewer's
 * margin may shade from top to bottom, and be dithered. */
static int count_others(const image *picture, rect line)
{
    const int dither = 2;
    int others = 0;
    for (int y = line.y; y < line.y + line.height; y++) {
        size_t row = 3 * (size_t)y * (size_t)picture->width;
        for (int x = line.x; x < line.x + line.width; x++) {
            bool differs = false;
            for (size_t c = row; c < row + 3; c++)
                differs |=
                    abs(image_byte(picture, c + 3 * (size_t)x) - image_byte(picture, c)) > dither;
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

/* The row's longest stretch of one grey, other than black. */
static rect longest_grey(const image *picture, int y)
{
    rect longest = {0, y, 0, 1};
    for (int x = 0, length = 0, last = 0; x < picture->width; x++) {
        size_t at = 3 * ((size_t)y * (size_t)picture->width + (size_t)x);
        int level = image_byte(picture, at);
        bool is_grey = level > 0 && level == image_byte(picture, at + 1) &&
                       level == image_byte(picture, at + 2);
        length = !is_grey ? 0 : level == last ? length + 1 : 1;
        last = level;
        if (length > longest.width)
            longest = (rect){x + 1 - length, y, length, 1};
    }
    return longest;
}

rect below_title_bar(const image *picture)
{
    const int thinnest_bar = 12;
    for (int y = picture->height / 4; y >= thinnest_bar; y--) {
        rect bar = longest_grey(picture, y);
        if (4 * bar.width < 3 * picture->width)
            continue;
        int room = picture->height - y - 1;
        int height = bar.width <= room ? bar.width : (int)(bar.width / (16.0 / 9));
        /* Under the window there is at most its shadow, which shows at the sides too. */
        if (height <= room && room - height <= picture->width - bar.width)
            return (rect){bar.x, y + 1, bar.width, height};
        break;
    }
    return (rect){0};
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
