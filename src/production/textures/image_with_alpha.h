/* The lesson's image, with the channel that only cut-outs read. */
#ifndef PRODUCTION_TEXTURES_IMAGE_WITH_ALPHA_H
#define PRODUCTION_TEXTURES_IMAGE_WITH_ALPHA_H

#include "tracer/texture.h"

typedef struct {
    image_texture base;
    uint16_t *alpha; /* for each pixel, or NULL if all are opaque. It is borrowed with the rest */
} image_with_alpha;

/* C++'s static_cast. Every image of a scene is the base of one. */
static inline const uint16_t *alpha_of(const image_texture *picture)
{
    return ((const image_with_alpha *)picture)->alpha;
}

#endif
