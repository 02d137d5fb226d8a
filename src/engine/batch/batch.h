/* Paths in flight, kept without gaps so that every lane has work. A packet is LANES paths. */
#ifndef ENGINE_BATCH_BATCH_H
#define ENGINE_BATCH_BATCH_H

#include "engine/packet.h"
#include "simd/packing.h"

/* Inlined into one huge function, a batch's steps would leave no room to inline their own parts. */
#ifdef __GNUC__
#define OWN_FUNCTION __attribute__((noinline, unused))
#else
#define OWN_FUNCTION
#endif

/* Enough that the last, thin bounces cost little; few enough to stay in the cache. */
enum { BATCH_PATHS = 2048, BATCH_PACKETS = BATCH_PATHS / LANES + 1 };

typedef struct {
    packet packets[BATCH_PACKETS];
    int count;            /* of paths */
    bool any_mesh_blocks; /* they go to no mesh, so any hit on one will do for the closest */
    bool seeks_sky; /* nor to any other object, so a ray that has hit one can skip the meshes */
} batch;

static inline int batch_packets(const batch *b)
{
    return (b->count + LANES - 1) / LANES;
}

/* Fills up the last packet with paths that carry no light. */
static inline void batch_close(batch *b)
{
    if (b->count % LANES == 0)
        return;
    packet *last = &b->packets[b->count / LANES];
    mask used = lane_numbers() < b->count % LANES;
    pad_lanes(last, sizeof *last, used);
    last->path.throughput = vec3_select(used, last->path.throughput, black());
}

#endif
