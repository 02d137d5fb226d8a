/* Paths in flight, kept without gaps so that every lane has work. A packet is LANES paths. */
#ifndef TRACER_BATCH_H
#define TRACER_BATCH_H

#include "simd/packing.h"
#include "tracer/hittable.h"
#include "tracer/sampler.h"

/* Enough that the last, thin bounces cost little; few enough to stay in the cache. */
enum { BATCH_PATHS = 2048, BATCH_PACKETS = BATCH_PATHS / LANES + 1 };

typedef struct {
    color throughput; /* the product of the attenuations so far */
    sampler random;
    integer pixel;
} path;

typedef struct {
    ray rays[BATCH_PACKETS];
    hit hits[BATCH_PACKETS];
    path paths[BATCH_PACKETS];
    int count;
} batch;

static inline int batch_packets(const batch *b)
{
    return (b->count + LANES - 1) / LANES;
}

static inline void batch_append(batch *to, const batch *from, int packet, mask chosen)
{
    if (!any(chosen))
        return;
    pack_lanes(to->rays, to->count, &from->rays[packet], sizeof(ray), chosen);
    pack_lanes(to->hits, to->count, &from->hits[packet], sizeof(hit), chosen);
    pack_lanes(to->paths, to->count, &from->paths[packet], sizeof(path), chosen);
    to->count += count_lanes(mask_bits(chosen));
}

/* Fills up the last packet with paths that carry no light. */
static inline void batch_close(batch *b)
{
    if (b->count % LANES == 0)
        return;
    int last = b->count / LANES;
    mask used = lane_numbers() < b->count % LANES;
    pad_lanes(&b->rays[last], sizeof(ray), used);
    pad_lanes(&b->hits[last], sizeof(hit), used);
    pad_lanes(&b->paths[last], sizeof(path), used);
    b->paths[last].throughput = vec3_select(used, b->paths[last].throughput, grey(real_of(0)));
}

#endif
