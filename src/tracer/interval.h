/* A stretch of a ray, as values of t. */
#ifndef TRACER_INTERVAL_H
#define TRACER_INTERVAL_H

#include "simd/lanes.h"

typedef struct {
    real min, max;
} interval;

static inline interval interval_empty(void)
{
    return (interval){real_of(INFINITY), real_of(-INFINITY)};
}

static inline interval interval_between(real a, real b)
{
    return (interval){real_min(a, b), real_max(a, b)};
}

static inline interval interval_overlap(interval a, interval b)
{
    return (interval){real_max(a.min, b.min), real_min(a.max, b.max)};
}

/* Empty in the lanes that are not kept. */
static inline interval interval_where(mask kept, interval span)
{
    interval none = interval_empty();
    return (interval){real_select(kept, span.min, none.min), real_select(kept, span.max, none.max)};
}

#endif
