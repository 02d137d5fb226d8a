/* The texture of the Perlin chapter's two spheres, read back from a picture by dividing the light
 * out. Each sample is a small block of pixels, wider than high because the ground is seen aslant.
 */
#ifndef CHECK_UNKNOWN_TABLES_SURFACE_SAMPLES_H
#define CHECK_UNKNOWN_TABLES_SURFACE_SAMPLES_H

#include "check/reading.h"

typedef enum { SURFACE_NONE, SURFACE_GROUND, SURFACE_BALL } surface_kind;

typedef struct {
    surface_kind surface; /* none, unless the whole block lies on one, well lit and facing us */
    float point[3], across[3], down[3]; /* the block's centre and sides, on that surface */
    float distance;                     /* from the camera */
    float albedo;
    bool is_black, is_white; /* some pixel of it is clamped */
} surface_sample;

typedef struct {
    surface_sample *at; /* top row first; NULL after a failure */
    int columns, rows;
    float eye[3], corner[3], across[3], down[3]; /* a viewport whose pixels are the blocks */
    float ahead[3], lens_radius; /* to the middle of that viewport, which is in focus */
    float ground_mean;           /* of the albedo, over very many cells */
} surface_samples;

/* Release `at` with free. */
surface_samples sample_surfaces(examination *exam, const reading *r);

/* One of `count` points that are spread evenly over the sample. `count` is 1, 3, 5 or 13. */
void point_of_sample(const surface_sample *sample, int index, int count, float point[3]);

#endif
