/* A scene made ready for rays. */
#ifndef TRACER_WORLD_H
#define TRACER_WORLD_H

#include "tracer/bvh.h"
#include "tracer/scene.h"

enum { NEEDS_UV = 1, NEEDS_RELIEF = 2, IS_AIMED_AT = 4 };

/* All that a bounce needs to know about an object, apart from its shape. */
typedef struct {
    integer shape_kind, material_kind;
    integer texture; /* NO_TEXTURE for a solid colour, which stands in `albedo` */
    real setting;    /* fuzz or refraction index */
    color albedo;
    integer extras;
} surface;

/* The same as a row (see simd/gather.h). */
typedef struct {
    float fields[8];
} surface_row;

typedef struct {
    const scene *scene;
    viewport view;
    shape_row *shapes; /* these three have an entry for each object */
    surface_row *surfaces;
    int32_t *kinds;
    /* Each object is in just one of these three. A medium tested twice would be twice as dense. */
    bvh tree;
    int *listed, *volumes;
    int listed_count, volume_count;
    int32_t *lights; /* the quads and spheres that emit */
    int light_count;
    bool samples_lights, samples_evenly; /* false after world_build, as in the book */
} world;

/* Add a purpose to this for the dimension of a random number at that bounce. */
static inline uint32_t draws_of(const world *w, int depth)
{
    return dimension_of(depth, w->samples_evenly ? DRAW_EVENLY : 0);
}

/* For a kernel of that many lanes. The scene must outlive the world. */
bool world_build(world *w, const scene *s, int lanes, error *why);
void world_free(world *w);

#endif
