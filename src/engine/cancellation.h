/* Lets a tile be cancelled part way. Asking costs a look at the clock, so this counts the most work
 * that can have been done, and asks only when that may add up to some milliseconds. */
#ifndef ENGINE_CANCELLATION_H
#define ENGINE_CANCELLATION_H

#include "engine/kernel.h"
#include "production/mesh/mesh_copies.h"

/* Work is counted in tests of a ray against an object. The dearest texture costs about so many. */
enum { SHADING_WORK = 1000, WORK_BETWEEN_POLLS = 1 << 22 };

typedef struct {
    stop_request stop;
    int64_t work_of_ray; /* at worst, as a tree is no help among objects that all overlap */
    int64_t work_left;
    bool is_cancelled;
} cancellation;

static inline cancellation cancellation_for(const tile *work)
{
    const mesh_copies *meshes = work->stage->production.meshes;
    cancellation cancel = {work->stop, work->stage->scene->object_count + SHADING_WORK,
                           .work_left = WORK_BETWEEN_POLLS};
    if (meshes)
        cancel.work_of_ray += meshes->triangle_count;
    return cancel;
}

/* Once true it stays true, so that each loop on the way out can ask. */
static inline bool is_cancelled_now(cancellation *cancel)
{
    cancel->is_cancelled = cancel->is_cancelled || is_stop_requested(cancel->stop);
    cancel->work_left = cancel->is_cancelled ? 0 : WORK_BETWEEN_POLLS;
    return cancel->is_cancelled;
}

static inline bool is_cancelled_after(cancellation *cancel, int rays)
{
    cancel->work_left -= rays * cancel->work_of_ray;
    return cancel->work_left <= 0 && is_cancelled_now(cancel);
}

#endif
