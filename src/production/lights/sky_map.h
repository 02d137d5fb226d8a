/* A picture of everything round the scene, by longitude and latitude. */
#ifndef PRODUCTION_LIGHTS_SKY_MAP_H
#define PRODUCTION_LIGHTS_SKY_MAP_H

#include "base/error.h"
#include "production/lights/distribution.h"
#include "tracer/texture.h"

typedef struct sky_map {
    image_texture image; /* the map owns its path and pixels */
    float rotate_y;      /* degrees */
    float strength;

    /* From sky_map_prepare. sky_light.h explains the weights. */
    float cos_turn, sin_turn;
    float mean_brightness, pdf_per_weight;
    distribution rows, *columns; /* the second has one for each row */
    cdf_step *steps;             /* of them all */
} sky_map;

/* Not if there is no map, or if it is black or the same all over. */
static inline bool sky_is_sampled(const sky_map *sky)
{
    return sky && sky->rows.count > 0 && sky->strength > 0;
}

/* With its path copied, and no pixels yet. NULL if memory runs out. */
sky_map *sky_map_create(const char *path, float rotate_y, float strength);

/* Call it once the pixels are there. */
bool sky_map_prepare(sky_map *sky, error *why);

void sky_map_free(sky_map *sky);

#endif
