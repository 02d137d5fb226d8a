#include "image/half_blocks.h"

#include <math.h>

enum { FOREGROUND = 38, BACKGROUND = 48 };

/* Sets a colour to the mean of the pixels under (x, y) of a width x height copy. */
static void set_color(const image *picture, int x, int y, int width, int height, int layer,
                      buffer *out)
{
    int left = x * picture->width / width, right = (x + 1) * picture->width / width;
    int top = y * picture->height / height, bottom = (y + 1) * picture->height / height;
    double sum[3] = {0}, count = (double)(right - left) * (bottom - top);
    for (int row = top; row < bottom; row++)
        for (int i = 3 * left; i < 3 * right; i++)
            sum[i % 3] += image_byte(picture, (size_t)row * (size_t)picture->width * 3 + (size_t)i);
    buffer_print(out, "\033[%d;2;%.0f;%.0f;%.0fm", layer, sum[0] / count, sum[1] / count,
                 sum[2] / count);
}

void draw_half_blocks(const image *picture, int columns, int rows, buffer *out)
{
    double scale = fmin(1, fmin((double)columns / picture->width, 2.0 * rows / picture->height));
    int width = (int)fmax(1, picture->width * scale),
        height = (int)fmax(1, picture->height * scale);
    for (int y = 0; y < height; y += 2) {
        for (int x = 0; x < width; x++) {
            set_color(picture, x, y, width, height, FOREGROUND, out);
            if (y + 1 < height)
                set_color(picture, x, y + 1, width, height, BACKGROUND, out);
            buffer_print(out, "\xe2\x96\x80"); /* U+2580, upper half block */
        }
        buffer_print(out, "\033[0m\n");
    }
}
