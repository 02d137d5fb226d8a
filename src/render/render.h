/* Spreads a render over threads, in passes that each add some samples to every pixel. */
#ifndef RENDER_RENDER_H
#define RENDER_RENDER_H

#include "render/kernel.h"

enum { MAX_SAMPLES = 1000000, MAX_DEPTH = 10000 };

typedef struct {
    const world *world;
    uint32_t seed;
    isa simd;
    int threads;
    uint64_t rays; /* grows as the job runs */
} render_job;

/* Adds samples [first, first + count) to the sums. It leaves the film's own count alone. */
bool render_samples(render_job *job, film *target, int first, int count, error *why);

/* Called after each pass. Returns false to stop early. */
typedef bool pass_listener(void *context, const film *so_far);

/* Brings the film up to `samples`. The listener may be NULL. */
bool render_film(render_job *job, film *target, int samples, pass_listener *listener, void *context,
                 error *why);

#endif
