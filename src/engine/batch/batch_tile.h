/* A tile, a batch of paths at a time. */
#ifndef ENGINE_BATCH_BATCH_TILE_H
#define ENGINE_BATCH_BATCH_TILE_H

#include "engine/batch/batch_trace.h"
#include "engine/first_ray.h"
#include "engine/kernel.h"

typedef struct {
    batch_tracer tracer;
    int32_t x[BATCH_PATHS + LANES], y[BATCH_PATHS + LANES], sample[BATCH_PATHS + LANES];
} workspace;

enum { WORKSPACE_SIZE = sizeof(workspace) };

/* Lists paths from number `first` on. A pixel's samples go side by side, as they act alike. */
static inline void list_paths(const tile *work, int64_t first, int count, workspace *space)
{
    int pixel = (int)(first / work->samples), sample = (int)(first % work->samples);
    int x = pixel % work->area.width, y = pixel / work->area.width;
    for (int listed = 0; listed < count;) {
        int run = work->samples - sample < LANES ? work->samples - sample : LANES;
        integer_store(space->x + listed, integer_of(work->area.x + x));
        integer_store(space->y + listed, integer_of(work->area.y + y));
        integer_store(space->sample + listed, lane_numbers() + (work->first_sample + sample));
        listed += run;
        sample += run;
        if (sample == work->samples) {
            sample = 0;
            x = x + 1 < work->area.width ? x + 1 : 0;
            y += x == 0;
        }
    }
}

static inline void start_paths(const tile *work, rect window, workspace *space, int count)
{
    batch *flying = &space->tracer.paths;
    flying->count = count;
    for (int i = 0; i < batch_packets(flying); i++) {
        size_t at = (size_t)i * LANES;
        integer x = integer_load(space->x + at), y = integer_load(space->y + at);
        integer sample = integer_load(space->sample + at);
        flying->packets[i].path = numbered_path(work->stage, work->seed, x, y, sample);
        flying->packets[i].pixel = (y - window.y) * window.width + (x - window.x);
    }
    batch_close(flying);
}

static inline uint64_t render_tile(const tile *work, film *target, void *scratch)
{
    workspace *space = scratch;
    cancellation cancel = cancellation_for(work);
    uint64_t rays = 0;
    int64_t paths = (int64_t)work->area.width * work->area.height * work->samples;
    for (int64_t first = 0; first < paths && !cancel.is_cancelled; first += BATCH_PATHS) {
        int count = paths - first < BATCH_PATHS ? (int)(paths - first) : BATCH_PATHS;
        list_paths(work, first, count, space);
        start_paths(work, target->area, space, count);
        rays += (uint64_t)batch_trace(work, &space->tracer, target, &cancel);
    }
    return rays;
}

#endif
