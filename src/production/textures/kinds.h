/* What production adds to the lesson's textures. */
#ifndef PRODUCTION_TEXTURES_KINDS_H
#define PRODUCTION_TEXTURES_KINDS_H

#include "tracer/texture.h"

#define TEXTURE_FORMULA TEXTURE_OTHER /* its `other` is a timed_formula */

/* Where a solid texture is read. */
typedef enum {
    SPACE_WORLD,
    SPACE_OBJECT,
    SPACE_UV,
    SPACE_COUNT,              /* of those that a scene can name */
    SPACE_MOVED = SPACE_COUNT /* the world's, where rays have another origin */
} texture_space;

#endif
