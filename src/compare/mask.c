#include "compare/mask.h"

#include "compare/side.h"

#include <stdlib.h>

static bool hides(const image *picture, size_t pixel)
{
    bool is_bright = false;
    for (size_t i = 3 * pixel; i < 3 * pixel + 3; i++)
        is_bright |= image_byte(picture, i) >= 128;
    return is_bright && (!picture->alpha || picture->alpha[pixel] > OPAQUE_ALPHA / 2);
}

static bool fill_mask(const image *picture, const char *path, pixel_mask *mask, error *why)
{
    size_t pixels = image_values(picture) / 3, hidden = 0;
    *mask = (pixel_mask){picture->width, picture->height, malloc(pixels)};
    if (!mask->ignored)
        return FAILED(why, "not enough memory for the mask");
    for (size_t pixel = 0; pixel < pixels; pixel++) {
        mask->ignored[pixel] = hides(picture, pixel);
        hidden += mask->ignored[pixel];
    }
    return hidden < pixels ||
           FAILED(why, "the mask '%s' hides every pixel; white is ignored, and black is compared",
                  path);
}

bool load_mask(const char *path, pixel_mask *mask, error *why)
{
    pair_side file = {.path = path};
    read_side(&file);
    bool loaded = file.state == SIDE_DECODED ? fill_mask(&file.picture, path, mask, why)
                                             : FAILED(why, "%s", file.why.message);
    side_free(&file);
    return loaded;
}
