/* Lets a tile be given up part way. Asking costs a look at the clock, so the lookout counts the
 * most work that can have been done, and asks only when that may add up to some milliseconds. */
#ifndef ENGINE_LOOKOUT_H
#define ENGINE_LOOKOUT_H

#include "engine/kernel.h"
#include "production/mesh/mesh_copies.h"
#include "tracer/world_hit.h"

/* Work is counted in tests of a ray against an object. The dearest texture costs about so many. */
enum { SHADING_WORK = 1000, WORK_BETWEEN_LOOKS = 1 << 22 };

typedef struct {
    stop_request stop;
    int64_t work_of_ray; /* at worst, as a tree is no help among objects that all overlap */
    int64_t work_left;
    bool has_field_volumes, has_given_up;
} lookout;

static inline lookout lookout_for(const tile *work)
{
    const world *w = &work->stage->world;
    lookout look = {work->stop, work->stage->scene->object_count + SHADING_WORK,
                    .work_left = WORK_BETWEEN_LOOKS};
    if (w->meshes)
        look.work_of_ray += w->meshes->triangle_count;
    for (int i = 0; i < w->volume_count; i++)
        look.has_field_volumes |= w->volumes[i].shaping != NULL;
    return look;
}

/* Once true it stays true, so that each loop on the way out can ask. */
static inline bool gives_up_now(lookout *look)
{
    look->has_given_up = look->has_given_up || is_stop_requested(look->stop);
    look->work_left = look->has_given_up ? 0 : WORK_BETWEEN_LOOKS;
    return look->has_given_up;
}

static inline bool gives_up_after(lookout *look, int rays)
{
    look->work_left -= rays * look->work_of_ray;
    return look->work_left <= 0 && gives_up_now(look);
}

/* The lesson's volumes_hit. One volume that a field shapes can take thousands of steps, so this
 * shows the lesson a few volumes at a time, with the random numbers that they would have had. */
static inline void watched_volumes_hit(const world *w, const ray *r, sampler random,
                                       closest_hit *closest, lookout *look)
{
    enum { VOLUMES_BETWEEN_LOOKS = 4 };
    world few = *w;
    for (int first = 0; first < w->volume_count && !gives_up_now(look);
         first += VOLUMES_BETWEEN_LOOKS) {
        int left = w->volume_count - first;
        few.volumes = w->volumes + first;
        few.boundaries = w->boundaries + first;
        few.volume_count = left < VOLUMES_BETWEEN_LOOKS ? left : VOLUMES_BETWEEN_LOOKS;
        volumes_hit(&few, r, &random, closest);
        random.first_draw += VOLUMES_BETWEEN_LOOKS;
    }
}

#endif
