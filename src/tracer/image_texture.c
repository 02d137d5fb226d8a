#include "tracer/image_texture.h"

#include "base/portable_math.h"

void image_texture_fill(image_texture *texture, int width, int height, uint8_t *bytes)
{
    texture->width = width;
    texture->height = height;
    texture->bytes = bytes;
    for (int byte = 0; byte < 256; byte++) {
        double value = byte / 255.0;
        texture->linear[byte] = (float)(value * value * fifth_root(value)); /* a power of 2.2 */
    }
}
