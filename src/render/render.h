/* Spreads a render over threads, in passes that each add some samples to every pixel. */
#ifndef RENDER_RENDER_H
#define RENDER_RENDER_H

#include "engine/kernel.h"

typedef struct render_job render_job;

/* Other processes that share a render. A pass that they abandon leaves every film as it was. */
typedef struct {
    bool (*render_pass)(render_job *job, film *target, int first, int count, error *why);
    void (*collect)(film *target);
} cluster;

struct render_job {
    const stage *stage;
    uint32_t seed;
    const kernel *kernel;
    int threads;
    const cluster *cluster;     /* or NULL */
    double deadline;            /* on the clock of seconds_now, or 0 */
    uint64_t rays;              /* grows as the job runs */
    stop_request stop;          /* once it is made, it must stay so */
    bool is_abandoned;          /* the stop cut a pass short */
    aov_kind aov;               /* any but AOV_NONE needs a kernel from aov_kernel_for */
    const kernel *guide_kernel; /* one of those, if the picture is to be denoised */
};

/* Adds samples [first, first + count) of `area` to the sums, and leaves the film's count alone.
 * If that abandons the job, the sums are spoilt. */
bool render_samples(render_job *job, film *target, rect area, int first, int count, error *why);

/* Fetches what a cluster has rendered. Call it before reading the film. */
void render_collect(const render_job *job, film *target);

/* Called after each pass. Returns false to stop early. */
typedef bool pass_listener(void *context, const film *so_far);

/* Brings the film up to `samples`. The listener may be NULL. A stop leaves the film as the last
 * whole pass did. */
bool render_film(render_job *job, film *target, int samples, pass_listener *listener, void *context,
                 error *why);

#endif
