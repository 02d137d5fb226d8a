/* How a model's images lie on it, and how one of them may choose among its materials. */
#ifndef PRODUCTION_MESH_MATERIAL_MAP_H
#define PRODUCTION_MESH_MATERIAL_MAP_H

#include <stdint.h>

/* What an image does where u or v goes past 0 or 1. */
typedef enum { WRAP_CLAMP = -1, WRAP_REPEAT, WRAP_MIRROR } image_wrap;

/* For each texel, how much further down the mesh's list its material is. Those all have the same
 * colours and cut-outs, and differ in their kind and roughness. */
typedef struct {
    uint8_t *places; /* top row first; or NULL */
    int width, height;
} material_map;

#endif
