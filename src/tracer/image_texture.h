/* Section 4.5: a picture wrapped over a surface. */
#ifndef TRACER_IMAGE_TEXTURE_H
#define TRACER_IMAGE_TEXTURE_H

#include "tracer/ray.h"

typedef struct {
    char *path; /* NULL for the earth map */
    int width, height;
    uint8_t *bytes;    /* red, green and blue; top row first */
    float linear[256]; /* the light that each byte stands for: files are gamma-encoded */
} image_texture;

/* Takes over `bytes`. */
void image_texture_fill(image_texture *texture, int width, int height, uint8_t *bytes);

/* A coordinate of exactly 1 belongs to the last texel. */
static inline integer nearest_texel(real coordinate, int count)
{
    return integer_min(to_integer(real_clamp(coordinate, 0, 1) * (float)count),
                       integer_of(count - 1));
}

static inline color image_texture_value(const image_texture *texture, surface_uv uv)
{
    integer i = nearest_texel(uv.u, texture->width), j = nearest_texel(1 - uv.v, texture->height);
    int32_t first_byte[LANES];
    scalar rgb[3][LANES];
    integer_store(first_byte, 3 * (j * texture->width + i));
    for (int lane = 0; lane < LANES; lane++)
        for (int channel = 0; channel < 3; channel++)
            rgb[channel][lane] = texture->linear[texture->bytes[first_byte[lane] + channel]];
    return (color){real_load(rgb[0]), real_load(rgb[1]), real_load(rgb[2])};
}

#endif
