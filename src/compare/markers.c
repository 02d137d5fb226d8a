/* Programs mark a NaN or a missing texture with a pure colour, such as magenta. Noise cannot make
 * one: a sample bright enough to fill one channel leaves something in the others that are lit. */
#include "compare/noise_tests.h"
#include "compare/statistical.h"

/* Whether the channel has light round that place, with no pure colour beside it to spill over. */
static bool is_lit_round(const image *picture, int x, int y, int channel)
{
    int lit = 0;
    for (int i = 0; i < 9; i++) {
        int column = x + i % 3 - 1, row = y + i / 3 - 1;
        if (column < 0 || column >= picture->width || row < 0 || row >= picture->height)
            continue;
        size_t at = 3 * ((size_t)row * (size_t)picture->width + (size_t)column);
        float own = image_linear(picture, at + (size_t)channel);
        float all = image_linear(picture, at) + image_linear(picture, at + 1) +
                    image_linear(picture, at + 2);
        if (own < all / 100)
            return false;
        lit += own > 0.005f;
    }
    return lit >= 5;
}

static bool is_marker(const image *picture, const image *other, size_t pixel)
{
    int x = (int)(pixel % (size_t)picture->width), y = (int)(pixel / (size_t)picture->width);
    bool has_full = false, has_lost = false;
    for (int channel = 0; channel < 3; channel++) {
        size_t at = 3 * pixel + (size_t)channel;
        bool is_empty =
            picture->kind == IMAGE_LINEAR ? picture->linear[at] == 0 : image_byte(picture, at) == 0;
        if (!is_empty && image_linear(picture, at) < 0.99f)
            return false;
        has_full |= !is_empty;
    }
    for (int channel = 0; has_full && channel < 3; channel++)
        has_lost |= image_linear(picture, 3 * pixel + (size_t)channel) < 0.5f &&
                    is_lit_round(other, x, y, channel);
    return has_lost;
}

void test_markers(const image *a, const image *b, const uint8_t *ignored, findings *found)
{
    for (size_t pixel = 0; pixel < image_values(a) / 3; pixel++) {
        if ((ignored && ignored[pixel]) || !(is_marker(a, b, pixel) || is_marker(b, a, pixel)))
            continue;
        int x = (int)(pixel % (size_t)a->width), y = (int)(pixel / (size_t)a->width);
        region_add(&found->strays, (region){1, x, y, x + 1, y + 1});
        found->stray_z = found->stray_z > 2 * SIGNIFICANT_Z ? found->stray_z : 2 * SIGNIFICANT_Z;
    }
}
