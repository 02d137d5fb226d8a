#include "render/render.h"

#include "base/memory.h"
#include "platform/system.h"

#include <stdlib.h>

/* Tiles are small so that threads end a pass together, and passes short so that progress shows. */
enum { TILE_PATHS = 16384, FIRST_PASS_PATHS = 100000, WIDEST_LANES = 16 };
static const double PASS_SECONDS = 0.4;

typedef struct {
    void *workspace;
    uint64_t rays;
} worker;

typedef struct {
    const kernel *kernel;
    film *target;
    rect area;
    tile first; /* the top left one */
    int across;
    worker *workers;
} pass;

static int clamped(int value, int low, int high)
{
    return value < low ? low : value > high ? high : value;
}

static void render_numbered_tile(void *context, int index, int thread)
{
    pass *p = context;
    rect whole = p->area;
    tile work = p->first;
    work.area.x += index % p->across * work.area.width;
    work.area.y += index / p->across * work.area.height;
    work.area.width = clamped(whole.x + whole.width - work.area.x, 1, work.area.width);
    work.area.height = clamped(whole.y + whole.height - work.area.y, 1, work.area.height);
    worker *self = &p->workers[thread];
    self->rays += p->kernel->render_tile(&work, p->target, self->workspace);
}

bool render_samples(render_job *job, film *target, rect area, int first, int count, error *why)
{
    int width = clamped(TILE_PATHS / count, 1, area.width);
    int height = clamped(TILE_PATHS / count / width, 1, area.height);
    pass p = {job->kernel, target, area,
              .first = {job->stage, job->seed, {area.x, area.y, width, height}, first, count},
              .across = (area.width + width - 1) / width};
    int tiles = p.across * ((area.height + height - 1) / height);
    int threads = clamped(job->threads, 1, tiles);

    p.workers = calloc((size_t)threads, sizeof *p.workers);
    bool ready = p.workers;
    for (int i = 0; ready && i < threads; i++) {
        p.workers[i].workspace = aligned_zeroed(p.kernel->workspace_size);
        ready = p.workers[i].workspace;
    }
    bool done = ready ? parallel_for(tiles, threads, render_numbered_tile, &p, why)
                      : FAILED(why, "not enough memory for %d threads", threads);
    for (int i = 0; p.workers && i < threads; i++) {
        job->rays += p.workers[i].rays;
        aligned_free(p.workers[i].workspace);
    }
    free(p.workers);
    return done;
}

/* Whole packets of one pixel's samples where there is time for them. */
static int pass_size(double wanted, int remaining)
{
    if (wanted >= remaining)
        return remaining;
    int samples = clamped((int)wanted, 1, remaining);
    return samples < WIDEST_LANES ? samples : samples - samples % WIDEST_LANES;
}

bool render_film(render_job *job, film *target, int samples, pass_listener *listener, void *context,
                 error *why)
{
    double wanted = listener ? (double)FIRST_PASS_PATHS / (double)film_pixels(target) : samples;
    while (target->samples < samples) {
        int count = pass_size(wanted, samples - target->samples);
        double start = seconds_now();
        if (!(job->cluster
                  ? job->cluster->render_pass(job, target, target->samples, count, why)
                  : render_samples(job, target, target->area, target->samples, count, why)))
            return false;
        double now = seconds_now(), time_left = job->deadline > 0 ? job->deadline - now : INFINITY;
        wanted = count * fmin(PASS_SECONDS, time_left) / (now - start + 1e-6);
        target->samples += count;
        if ((listener && !listener(context, target)) || (time_left < PASS_SECONDS && wanted < 0.5))
            break;
    }
    return true;
}

void render_collect(const render_job *job, film *target)
{
    if (job->cluster)
        job->cluster->collect(target);
}
