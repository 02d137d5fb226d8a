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

/* One ray of a path, and the bounce at its end. */
typedef struct {
    int depth, object; /* NO_OBJECT if the ray escapes; the fields from `t` on are then unset */
    float3 origin, incoming;
    float time;

    float t;
    float3 p, normal, texture_value, throughput, outgoing;
} path_step;

typedef void step_listener(void *context, const path_step *step);

/* The tracer, compiled for one instruction set. */
typedef struct {
    int lanes;
    size_t workspace_size; /* scratch memory from aligned_zeroed, for one thread and one world */
    /* Adds the tile's light to the film. Returns the number of rays traced. */
    uint64_t (*render_tile)(const tile *work, film *target, void *workspace);
    /* Follows the tile's first path alone, and returns its light. */
    pixel_sum (*trace_path)(const tile *work, step_listener *listener, void *context,
                            void *workspace);
} kernel;

const kernel *kernel_for(isa set);

#endif
