/* The unit of work: some samples of a rectangle of pixels. It needs no threads and no files. */
#ifndef ENGINE_KERNEL_H
#define ENGINE_KERNEL_H

#include "engine/film.h"
#include "engine/stage.h"
#include "simd/isa.h"

typedef struct {
    const stage *stage;
    uint32_t seed;
    rect area; /* lies within the film's */
    int first_sample, samples;
} tile;

/* The tracer, compiled for one instruction set. */
typedef struct {
    int lanes;
    size_t workspace_size; /* scratch memory from aligned_zeroed, for one thread and one stage */
    /* Adds the tile's light to the film. Returns the number of rays traced. */
    uint64_t (*render_tile)(const tile *work, film *target, void *workspace);
} kernel;

const kernel *kernel_for(isa set);

#endif
