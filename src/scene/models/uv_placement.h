/* An MTL file may scale and shift an image. We move the texture coordinates instead. */
#ifndef SCENE_MODELS_UV_PLACEMENT_H
#define SCENE_MODELS_UV_PLACEMENT_H

#include "production/mesh/mesh.h"

/* An image is looked up at uv * scale + offset. */
typedef struct {
    mesh_uv scale, offset;
} uv_placement;

#define UVS_AS_GIVEN ((uv_placement){{1, 1}, {0, 0}})

/* There is one placement for each of the mesh's materials. False if memory runs out. */
bool place_uvs(mesh *m, const uv_placement *placements);

#endif
