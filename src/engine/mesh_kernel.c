/* The search for triangles. Compiled once for each instruction set. */
#include "tracer/world_hit.h"

void extras_meshes_hit(const world *w, const ray *r, closest_hit *closest)
{
    (void)w, (void)r, (void)closest;
}
