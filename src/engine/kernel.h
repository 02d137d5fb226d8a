/* The unit of work: some samples of a rectangle of pixels. It needs no threads and no files. */
#ifndef ENGINE_KERNEL_H
#define ENGINE_KERNEL_H

#include "engine/film.h"
#include "engine/stage.h"
#include "production/aov_kind.h"
#include "simd/isa.h"

/* A way to ask, from any thread, whether to stop. All zeros never stops. */
typedef struct {
    bool (*is_made)(void *context);
    void *context;
} stop_request;

static inline bool is_stop_requested(stop_request stop)
{
    return stop.is_made && stop.is_made(stop.context);
}

typedef struct {
    const stage *stage;
    uint32_t seed;
    rect area; /* lies within the film's */
    int first_sample, samples;
    stop_request stop; /* if it is made, the tile is left with sums that mean nothing */
    aov_kind aov;      /* for the kernels of aov_kernel_for */
} tile;

/* The tracer, compiled for one instruction set. */
typedef struct {
    int lanes;
    size_t workspace_size; /* scratch memory from aligned_zeroed, for one thread and one stage */
    /* Adds the tile's light to the film. Returns the number of rays traced. */
    uint64_t (*render_tile)(const tile *work, film *target, void *workspace);
} kernel;

const kernel *kernel_for(isa set);
const kernel *aov_kernel_for(isa set);

#endif
