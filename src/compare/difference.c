#include "compare/difference.h"

#include <math.h>
#include <string.h>

static double level_of(const image *picture, size_t index, image_kind precision)
{
    if (precision == IMAGE_BYTES)
        return image_byte(picture, index);
    if (precision == IMAGE_WORDS)
        return image_word(picture, index) / 257.0;
    double light = picture->linear[index];
    return copysign(255 * sqrt(fabs(light)), light);
}

/* The largest of the three channels' errors. */
static double pixel_error(const image *a, const image *b, size_t pixel, double *squares)
{
    image_kind precision = a->kind < b->kind ? a->kind : b->kind;
    bool both_bytes = a->kind == IMAGE_BYTES && b->kind == IMAGE_BYTES;
    double largest = 0, sum = 0;
    for (size_t i = 3 * pixel; i < 3 * pixel + 3; i++) {
        double size = fabs(both_bytes ? a->bytes[i] - b->bytes[i]
                                      : level_of(a, i, precision) - level_of(b, i, precision));
        sum += size * size;
        largest = size > largest ? size : largest;
    }
    *squares += sum;
    return largest;
}

difference measure_difference(const image *a, const image *b, double tolerance)
{
    difference found = {0};
    size_t pixels = image_values(a) / 3, worst = 0;
    double squares = 0;
    for (size_t pixel = 0; pixel < pixels; pixel++) {
        double size = pixel_error(a, b, pixel, &squares);
        found.differing += size > 0;
        found.beyond_tolerance += size > tolerance;
        if (size > found.largest) {
            found.largest = size;
            worst = pixel;
        }
    }
    found.largest_x = (int)(worst % (size_t)a->width);
    found.largest_y = (int)(worst / (size_t)a->width);
    found.rmse = sqrt(squares / (double)image_values(a));
    found.psnr = squares > 0 ? 20 * log10(255 / found.rmse) : INFINITY;
    return found;
}

bool draw_heat_map(const image *a, const image *b, image *map, error *why)
{
    /* Each colour stands for four times the error of the one before: 1, 4, 16, 64 and 256. */
    static const double colors[][3] = {
        {30, 30, 140}, {150, 30, 150}, {240, 70, 30}, {255, 210, 40}, {255, 255, 255}};
    if (!image_create(map, a->width, a->height, IMAGE_BYTES, why))
        return false;
    for (size_t pixel = 0; pixel < image_values(a) / 3; pixel++) {
        double size = pixel_error(a, b, pixel, &(double){0});
        double place = size > 1 ? fmin(log2(size) / 2, 3.999) : 0;
        const double *low = colors[(int)place], *high = colors[(int)place + 1];
        for (size_t i = 0; i < 3 && size > 0; i++)
            map->bytes[3 * pixel + i] =
                (uint8_t)(low[i] + (place - floor(place)) * (high[i] - low[i]));
    }
    return true;
}
