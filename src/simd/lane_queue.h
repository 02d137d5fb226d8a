/* For work that takes one value at a time, such as a texture's number, though lanes differ. */
#ifndef SIMD_LANE_QUEUE_H
#define SIMD_LANE_QUEUE_H

#include "simd/lanes.h"

typedef struct {
    integer values;
    mask waiting;
} lane_queue;

typedef struct {
    int32_t value;
    mask lanes;
} lane_group;

/* Takes out the first lane that waits, and all with the same value. False if none waits. */
static inline bool next_group(lane_queue *queue, lane_group *same)
{
    if (!any(queue->waiting))
        return false;
    same->value = first_where(queue->waiting, queue->values);
    same->lanes = queue->waiting & (queue->values == same->value);
    queue->waiting &= ~same->lanes;
    return true;
}

static inline void go_again(lane_queue *queue, lane_group same, integer new_values)
{
    queue->values = integer_select(same.lanes, new_values, queue->values);
    queue->waiting |= same.lanes;
}

#endif
