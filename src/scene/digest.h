/* What stands for a file in a fingerprint: its content, whatever its name. */
#ifndef SCENE_DIGEST_H
#define SCENE_DIGEST_H

#include "production/mesh/mesh.h"
#include "tracer/texture.h"

typedef struct {
    char text[48];
} digest;

digest image_digest(const image_texture *picture);
digest mesh_digest(const mesh *m);

#endif
