/* Section 4.5: a picture wrapped over a surface. */
#ifndef TRACER_IMAGE_TEXTURE_H
#define TRACER_IMAGE_TEXTURE_H

#include "tracer/shape.h"
#include "tracer/texture.h"

/* A coordinate of exactly 1 belongs to the last texel. */
static inline integer nearest_texel(real coordinate, int count)
{
    return integer_min(to_integer(real_clamp(coordinate, 0, 1) * (float)count),
                       integer_of(count - 1));
}

static inline float texel_light(const image_texture *image, int32_t index)
{
    return image->light ? image->light[index] : image->linear[image->bytes[index]];
}

static inline color image_texture_value(const image_texture *image, surface_uv uv)
{
    integer i = nearest_texel(uv.u, image->width);
    integer j = nearest_texel(1 - uv.v, image->height); /* v runs up, and a file's rows run down */

    /* Each lane reads a different place, so they take turns. */
    int32_t first_byte[LANES];
    scalar found[3][LANES];
    integer_store(first_byte, 3 * (j * image->width + i));
    for (int lane = 0; lane < LANES; lane++)
        for (int channel = 0; channel < 3; channel++)
            found[channel][lane] = texel_light(image, first_byte[lane] + channel);
    return (color){real_load(found[0]), real_load(found[1]), real_load(found[2])};
}

#endif
