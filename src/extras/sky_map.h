/* A picture of everything round the scene, by longitude and latitude. */
#ifndef EXTRAS_SKY_MAP_H
#define EXTRAS_SKY_MAP_H

#include "base/error.h"
#include "tracer/texture.h"

typedef struct sky_map {
    image_texture image; /* the map owns its path and pixels */
    float rotate_y;      /* degrees */
    float strength;
} sky_map;

/* With its path copied, and no pixels yet. NULL if memory runs out. */
sky_map *sky_map_create(const char *path, float rotate_y, float strength);

/* Call it once the pixels are there. */
bool sky_map_prepare(sky_map *sky, error *why);

void sky_map_free(sky_map *sky);

#endif
