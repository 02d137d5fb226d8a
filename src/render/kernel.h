/* The unit of work: some samples of a rectangle of pixels. It needs no threads and no files. */
#ifndef RENDER_KERNEL_H
#define RENDER_KERNEL_H

#include "render/film.h"
#include "simd/isa.h"
#include "tracer/world.h"

typedef struct {
    const world *world;
    uint32_t seed;
    rect area; /* lies within the film's */
    int first_sample, samples;
} tile;

/* The tracer, compiled for one instruction set. */
typedef struct {
    int lanes;
    size_t workspace_size; /* a thread's scratch memory, from aligned_zeroed */
    /* Adds the tile's light to the film. Returns the number of rays traced. */
    uint64_t (*render_tile)(const tile *work, film *target, void *workspace);
} kernel;

const kernel *kernel_for(isa set);

#endif
