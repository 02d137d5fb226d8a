/* The tiles of --aov, with the very camera rays of the picture. Compiled once for each instruction
 * set. */
#include "engine/aov_picture.h"
#include "production/aov.h"

#if LANES == 1
#include "engine/plain_tile.h"
#else
#include "engine/batch/batch_tile.h"
#endif

static aov_settings settings_for(const tile *work)
{
    return (aov_settings){work->aov,
                          work->aov == AOV_DEPTH ? aov_depth_unit(&work->stage->scene->camera) : 1};
}

#if LANES == 1

/* Returns the number of rays. */
static int trace_aov(const tile *work, aov_settings aov, path p, pixel_sum *pixel, lookout *look)
{
    const world *w = &work->stage->world;
    int depth = 0;
    for (; depth < w->max_depth && any(is_not_black(p.throughput)) && !gives_up_after(look, 1);
         depth++) {
        closest_hit closest = world_hit(w, &p.ray, p.key, depth);
        add_to_pixel(pixel, vec3_lane(aov_color(w, aov, &p, depth, closest), 0));
        if (look->has_field_volumes)
            gives_up_now(look);
    }
    return depth;
}

static uint64_t render_aov_tile(const tile *work, film *target, void *scratch)
{
    (void)scratch;
    aov_settings aov = settings_for(work);
    rect area = work->area, window = target->area;
    lookout look = lookout_for(work);
    uint64_t rays = 0;
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            pixel_sum *pixel = &target->sums[(y - window.y) * window.width + (x - window.x)];
            for (int n = 0; n < work->samples && !look.has_given_up; n++) {
                path p = numbered_path(work->stage, work->seed, x, y, work->first_sample + n);
                rays += (uint64_t)trace_aov(work, aov, p, pixel, &look);
            }
        }
    }
    return rays;
}

#else

/* aov_color takes hits or misses, never both. This gives it the `chosen` paths of a packet, and
 * packs those that go on after the `kept` ones. It returns how many are kept then. */
static int shade_chosen(const tile *work, int depth, const packet *whole, mask chosen, batch *b,
                        int kept, pixel_sum *sums)
{
    packet part[2] = {*whole}; /* packing needs a spare */
    mask used = lane_numbers() < count_lanes(mask_bits(chosen));
    pack_lanes(part, 0, whole, sizeof *whole, chosen);
    pad_lanes(part, sizeof *part, used);
    color value =
        aov_color(&work->stage->world, settings_for(work), &part->path, depth, part->closest);
    add_light(sums, part->pixel, value, used);
    mask goes_on = used & is_not_black(part->path.throughput);
    if (any(goes_on))
        pack_lanes(b->packets, kept, part, sizeof *part, goes_on);
    return kept + count_lanes(mask_bits(goes_on));
}

static void take_aov_step(const tile *work, int depth, batch *b, pixel_sum *sums)
{
    int kept = 0;
    for (int i = 0; i < batch_packets(b); i++) {
        const packet whole = b->packets[i];
        mask is_going = is_not_black(whole.path.throughput);
        mask has_hit = whole.closest.object != NO_OBJECT;
        const mask parts[] = {is_going & ~has_hit, is_going & has_hit};
        for (int n = 0; n < 2; n++)
            if (any(parts[n]))
                kept = shade_chosen(work, depth, &whole, parts[n], b, kept, sums);
    }
    b->count = kept;
    batch_close(b);
}

/* Returns the number of rays. */
static int trace_aov(const tile *work, batch_tracer *t, pixel_sum *sums, lookout *look)
{
    int rays = 0;
    for (int depth = 0; depth < work->stage->world.max_depth && t->paths.count > 0; depth++) {
        rays += batch_hit(work->stage, depth, &t->paths, &t->walk, look);
        if (look->has_given_up)
            break;
        take_aov_step(work, depth, &t->paths, sums);
    }
    return rays;
}

static uint64_t render_aov_tile(const tile *work, film *target, void *scratch)
{
    workspace *space = scratch;
    lookout look = lookout_for(work);
    uint64_t rays = 0;
    for (int64_t first = 0; !look.has_given_up && start_batch(work, target->area, first, space);
         first += BATCH_PATHS)
        rays += (uint64_t)trace_aov(work, &space->tracer, target->sums, &look);
    return rays;
}

#endif

const kernel ISA_NAME(aov_kernels) = {LANES, WORKSPACE_SIZE, render_aov_tile};
