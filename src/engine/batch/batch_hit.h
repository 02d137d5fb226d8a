/* The lesson's world_hit, for every ray of a batch. */
#ifndef ENGINE_BATCH_BATCH_HIT_H
#define ENGINE_BATCH_BATCH_HIT_H

#include "engine/batch/listed_hit.h"
#include "engine/bvh/bvh_walk.h"
#include "engine/scout.h"
#include "engine/steps.h"

/* So many packets stay in the first-level cache while each listed object is tested on them. */
enum { CACHED_PACKETS = 128 / LANES };

/* Returns the number of rays. A path that has ended has none, and hits nothing. */
static inline int start_hits(packet *first, packet *end)
{
    int rays = 0;
    for (packet *p = first; p < end; p++) {
        mask is_going = is_not_black(p->path.throughput);
        p->closest = no_hit();
        p->triangle = integer_of(0);
        p->closest.t = real_select(is_going, p->closest.t, real_of(0));
        rays += count_lanes(mask_bits(is_going));
    }
    return rays;
}

static inline void stop_blocked_rays(packet *first, packet *end)
{
    for (packet *p = first; p < end; p++)
        p->closest.t = real_select(p->closest.object == NO_OBJECT, p->closest.t, real_of(0));
}

/* For at most WALKERS rays, which have found their nearest surfaces. */
OWN_FUNCTION static void pass_cut_outs(const stage *st, int depth, packet *first, int count,
                                       bvh_walk *walk, cancellation *cancel)
{
    const world *w = &st->world;
    packet scouts[WALKERS / LANES], *senders[WALKERS / LANES];
    for (int i = 0; i < count; i++) {
        scouts[i] = first[i];
        senders[i] = &first[i];
    }
    while (!is_cancelled_after(cancel, count * LANES)) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (scout_goes_on(w, depth, &scouts[i])) {
                scouts[kept] = scouts[i];
                senders[kept++] = senders[i];
            }
        }
        count = kept;
        if (count == 0)
            return;
        start_hits(scouts, scouts + count);
        test_listed(w, scouts, scouts + count);
        wide_tree_hit(&st->tree, w, scouts, count, false, walk);
        if (has_meshes(st))
            walk_meshes(st->mesh_trees, scouts, count, false, &walk->meshes);
        for (int i = 0; i < count; i++)
            report_back(w, &scouts[i], senders[i]);
    }
}

/* Returns the number of rays. If it is cancelled, some hits are not the nearest. */
OWN_FUNCTION static int batch_hit(const stage *st, int depth, batch *b, bvh_walk *walk,
                                  cancellation *cancel)
{
    const world *w = &st->world;
    packet *end = b->packets + batch_packets(b);
    walk->meshes.stops_at_any_hit = b->any_mesh_blocks;
    int rays = 0;
    for (packet *first = b->packets, *next; first < end; first = next) {
        next = end - first < CACHED_PACKETS ? end : first + CACHED_PACKETS;
        rays += start_hits(first, next);
        test_listed(w, first, next);
    }
    for (packet *first = b->packets, *next; first < end; first = next) {
        next = end - first < WALKERS / LANES ? end : first + WALKERS / LANES;
        wide_tree_hit(&st->tree, w, first, (int)(next - first), depth == 0, walk);
        if (has_meshes(st) && b->seeks_sky)
            stop_blocked_rays(first, next);
        if (has_meshes(st))
            walk_meshes(st->mesh_trees, first, (int)(next - first), depth == 0, &walk->meshes);
        if (has_cut_outs(st))
            pass_cut_outs(st, depth, first, (int)(next - first), walk, cancel);
        if (is_cancelled_after(cancel, (int)(next - first) * LANES))
            return rays;
    }
    for (packet *p = b->packets; p < end && w->volume_count > 0; p++)
        find_volume_hits(st, depth, p, cancel);
    return rays;
}

#endif
