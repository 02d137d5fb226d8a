/* Takes a packet's rays through cut-outs: see production/cut_outs.h. */
#ifndef ENGINE_SCOUT_H
#define ENGINE_SCOUT_H

#include "engine/packet.h"
#include "production/cut_outs.h"

/* A scout starts as a copy of its packet, once that has found its nearest surfaces. Returns whether
 * it has passed a hole, and must find the next. Its lanes that have arrived are black. */
static inline bool scout_goes_on(const world *w, int depth, packet *scout)
{
    mask is_going = is_not_black(scout->path.throughput);
    closest_hit found = {scout->closest.t,
                         integer_select(is_going, scout->closest.object, integer_of(NO_OBJECT))};
    mask passes = pass_holes(w, depth, &scout->path, found, scout->triangle);
    scout->path.throughput = vec3_select(passes, scout->path.throughput, black());
    return any(passes);
}

/* What the scout has just found becomes the packet's hit. */
static inline void report_back(const world *w, const packet *scout, packet *p)
{
    mask went = is_not_black(scout->path.throughput);
    real t = distance_past_holes(w, &p->path.ray, &scout->path.ray, scout->closest, scout->triangle,
                                 went);
    p->closest.t = real_select(went, t, p->closest.t);
    p->closest.object = integer_select(went, scout->closest.object, p->closest.object);
    p->triangle = integer_select(went, scout->triangle, p->triangle);
}

#endif
