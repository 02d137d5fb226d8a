/* Compiled once for each instruction set. */
#include "render/kernel.h"

#include "tracer/beyond/light_sampling.h"

typedef struct {
    tracer tracer;
    light_sampler lights;
    int32_t x[BATCH_PATHS + LANES], y[BATCH_PATHS + LANES], sample[BATCH_PATHS + LANES];
} workspace;

/* Lists paths from number `first` on. A pixel's samples go side by side, as they act alike. */
static void list_paths(const tile *work, int64_t first, int count, workspace *space)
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

static void start_paths(const tile *work, rect window, workspace *space, int count)
{
    batch *flying = &space->tracer.batches[0];
    flying->count = count;
    for (int i = 0; i < batch_packets(flying); i++) {
        size_t at = (size_t)i * LANES;
        integer x = integer_load(space->x + at), y = integer_load(space->y + at);
        integer sample = integer_load(space->sample + at);
        sampler random = sampler_for(work->seed, (bits)(y << 16 | x), (bits)sample);
        if (work->world->samples_evenly)
            random.sample_key = reversed_bits((bits)sample);
        integer pixel = (y - window.y) * window.width + (x - window.x);
        flying->rays[i] = get_ray(&work->world->view, x, y, random, draws_of(work->world, 0));
        flying->paths[i] = (path){grey(real_of(1)), random, pixel};
    }
    batch_close(flying);
}

static uint64_t render_tile(const tile *work, film *target, void *scratch)
{
    workspace *space = scratch;
    int64_t total = (int64_t)work->area.width * work->area.height * work->samples;
    uint64_t rays = 0;
    for (int64_t first = 0; first < total; first += BATCH_PATHS) {
        int count = total - first < BATCH_PATHS ? (int)(total - first) : BATCH_PATHS;
        list_paths(work, first, count, space);
        start_paths(work, target->area, space, count);
        const world *w = work->world;
        rays += (uint64_t)(w->samples_lights
                               ? lit_ray_color(w, &space->tracer, &space->lights, target->sums)
                               : ray_color(w, &space->tracer, target->sums));
    }
    return rays;
}

static pixel_sum trace_path(const tile *work, step_listener *listener, void *context, void *scratch)
{
    workspace *space = scratch;
    const world *w = work->world;
    pixel_sum sum = {0};
    list_paths(work, 0, 1, space);
    start_paths(work, work->area, space, 1);
    for (int depth = 0; depth < w->scene->camera.max_depth; depth++) {
        const batch *after = &space->tracer.batches[1 - depth % 2];
        ray r = space->tracer.batches[depth % 2].rays[0];
        if ((w->samples_lights ? take_lit_bounce(w, depth, &space->tracer, &space->lights, &sum)
                               : take_bounce(w, depth, &space->tracer, &sum)) == 0)
            break;
        path_step step = {depth, NO_OBJECT, vec3_lane(r.origin, 0), vec3_lane(r.direction, 0),
                          .time = real_lane(r.time, 0)};
        if (after->count > 0) {
            contact c = contact_at(w, r, after->hits[0]);
            step.object = integer_lane(after->hits[0].object, 0);
            step.t = real_lane(after->hits[0].t, 0);
            step.p = vec3_lane(c.rec.p, 0);
            step.normal = vec3_lane(c.rec.normal, 0);
            step.texture_value = vec3_lane(c.surface.albedo, 0);
            step.throughput = vec3_lane(after->paths[0].throughput, 0);
            step.outgoing = vec3_lane(after->rays[0].direction, 0);
        }
        listener(context, &step);
    }
    return sum;
}

const kernel ISA_NAME(kernels) = {LANES, sizeof(workspace), render_tile, trace_path};
