/* assimp does not notice that a PLY is cut short: it makes up the rest, or never returns. */
#ifndef SCENE_MODELS_ASSIMP_PLY_LENGTH_H
#define SCENE_MODELS_ASSIMP_PLY_LENGTH_H

#include "base/buffer.h"

/* Whether it has as many values as its header promises. */
bool ply_is_whole(const buffer *file, error *why);

#endif
