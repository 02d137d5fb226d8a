#include "render/render.h"

#include "base/memory.h"
#include "platform/system.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Tiles are small so that threads end a pass together, and passes short so that progress shows. */
enum { TILE_PATHS = 16384, FIRST_PASS_PATHS = 100000, WIDEST_LANES = 16 };
enum { MOST_GROWTH = 64 }; /* from pass to pass: a few quick paths say little about the rest */
static const double PASS_SECONDS = 0.4;

typedef struct {
    void *workspace;
    uint64_t rays;
    stop_request stop;
    bool has_given_up;
} worker;

typedef struct {
    const kernel *kernel;
    film *target;
    const pixel_sum *earlier; /* each tile starts by copying its sums from here, unless NULL */
    rect area;
    tile first; /* the top left one */
    int across;
    worker *workers;
} pass;

static int clamped(int value, int low, int high)
{
    return value < low ? low : value > high ? high : value;
}

static bool worker_gives_up(void *context)
{
    worker *self = context;
    if (is_stop_requested(self->stop))
        self->has_given_up = true;
    return self->has_given_up;
}

static void copy_sums(film *to, const pixel_sum *from, rect area)
{
    for (int y = area.y; y < area.y + area.height; y++) {
        int first = (y - to->area.y) * to->area.width + (area.x - to->area.x);
        memcpy(to->sums + first, from + first, (size_t)area.width * sizeof *from);
    }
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
    if (worker_gives_up(self))
        return;
    if (self->stop.is_made)
        work.stop = (stop_request){worker_gives_up, self};
    if (p->earlier)
        copy_sums(p->target, p->earlier, work.area);
    self->rays += p->kernel->render_tile(&work, p->target, self->workspace);
}

/* A worker gets its workspace when it is first needed, and keeps it from pass to pass. */
static worker *hire_workers(const render_job *job)
{
    return calloc((size_t)clamped(job->threads, 1, INT_MAX), sizeof(worker));
}

static void dismiss_workers(const render_job *job, worker *workers)
{
    for (int i = 0; workers && i < clamped(job->threads, 1, INT_MAX); i++)
        aligned_free(workers[i].workspace);
    free(workers);
}

static bool render_tiles(render_job *job, worker *workers, film *target, const pixel_sum *earlier,
                         rect area, int first, int count, error *why)
{
    int width = clamped(TILE_PATHS / count, 1, area.width);
    int height = clamped(TILE_PATHS / count / width, 1, area.height);
    pass p = {job->kernel,
              target,
              earlier,
              area,
              .first = {job->stage,
                        job->seed,
                        {area.x, area.y, width, height},
                        first,
                        .samples = count,
                        .aov = job->aov},
              .across = (area.width + width - 1) / width,
              .workers = workers};
    int tiles = p.across * ((area.height + height - 1) / height);
    int threads = clamped(job->threads, 1, tiles);

    bool ready = p.workers;
    for (int i = 0; ready && i < threads; i++) {
        void *kept = p.workers[i].workspace;
        p.workers[i] =
            (worker){kept ? kept : aligned_zeroed(p.kernel->workspace_size), .stop = job->stop};
        ready = p.workers[i].workspace;
    }
    bool done = ready ? parallel_for(tiles, threads, render_numbered_tile, &p, why)
                      : FAILED(why, "not enough memory for %d threads", threads);
    for (int i = 0; p.workers && i < threads; i++) {
        job->rays += p.workers[i].rays;
        job->is_abandoned |= p.workers[i].has_given_up;
    }
    return done && film_is_whole(target, why);
}

bool render_samples(render_job *job, film *target, rect area, int first, int count, error *why)
{
    worker *workers = hire_workers(job);
    bool done = render_tiles(job, workers, target, NULL, area, first, count, why);
    dismiss_workers(job, workers);
    return done;
}

/* A pass that may be stopped is made on a draft, which takes the film's place only when whole. */
static bool render_pass(render_job *job, worker *workers, film *target, film *draft, int count,
                        error *why)
{
    int first = target->samples;
    if (job->cluster)
        return job->cluster->render_pass(job, target, first, count, why);
    if (!job->stop.is_made)
        return render_tiles(job, workers, target, NULL, target->area, first, count, why);
    if (!draft->sums && !film_create(draft, target->area, why))
        return false;
    if (!film_copy_excess(draft, target, why))
        return false;
    if (!render_tiles(job, workers, draft, first > 0 ? target->sums : NULL, target->area, first,
                      count, why))
        return false;
    if (!job->is_abandoned)
        film_swap_sums(target, draft);
    return true;
}

/* Whole packets of one pixel's samples where there is time for them. */
static int pass_size(double wanted, int remaining)
{
    if (wanted >= remaining)
        return remaining;
    int samples = clamped((int)wanted, 1, remaining), step = WIDEST_LANES;
    while (step > samples)
        step /= 2;
    return samples - samples % step;
}

/* How many samples the next pass should take, if the last took that long for each. A pixel's
 * samples are much quicker together, so a slow render works up to a packet of them. Even then a
 * pass is no larger than all before it, and so a stop loses at most half of the work. */
static double next_pass_size(double seconds_each, int done, double time_left)
{
    double wanted = fmax(PASS_SECONDS / seconds_each, fmin(done, WIDEST_LANES));
    return fmin(wanted, time_left / seconds_each);
}

/* One sample, if a stop could otherwise find none done. The book's paths are quick, so its first
 * pass can often be of whole packets. */
static double first_pass_size(const render_job *job, const film *target)
{
    int lanes = job->stage->integrator == INTEGRATOR_PRODUCTION ? 1 : job->kernel->lanes;
    return job->stop.is_made ? 1 : (double)FIRST_PASS_PATHS * lanes / (double)film_pixels(target);
}

bool render_film(render_job *job, film *target, int samples, pass_listener *listener, void *context,
                 error *why)
{
    film draft = {0};
    worker *workers = hire_workers(job);
    bool fine = true;
    int resumed = target->samples;
    double wanted = listener ? first_pass_size(job, target) : samples;
    while (target->samples < samples) {
        int count = pass_size(wanted, samples - target->samples);
        double start = seconds_now();
        fine = render_pass(job, workers, target, &draft, count, why);
        if (!fine || job->is_abandoned)
            break;
        double now = seconds_now(), time_left = job->deadline > 0 ? job->deadline - now : INFINITY;
        target->samples += count;
        wanted = next_pass_size((now - start + 1e-6) / count, target->samples - resumed, time_left);
        wanted = fmin(wanted, count * (double)MOST_GROWTH);
        if ((listener && !listener(context, target)) || (time_left < PASS_SECONDS && wanted < 0.5))
            break;
    }
    dismiss_workers(job, workers);
    film_free(&draft);
    return fine;
}

void render_collect(const render_job *job, film *target)
{
    if (job->cluster)
        job->cluster->collect(target);
}
