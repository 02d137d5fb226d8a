/* A path for each lane, and where its ray ends. */
#ifndef ENGINE_PACKET_H
#define ENGINE_PACKET_H

#include "tracer/ray_color.h"

typedef struct {
    path path;
    integer pixel; /* its place in the film */
    closest_hit closest;
    integer triangle; /* which one, if that is a mesh. Last, so that packing can leave it out */
} packet;

#endif
