/* The last steps in making a mesh, whatever format it came from. */
#ifndef SCENE_MODELS_MEND_H
#define SCENE_MODELS_MEND_H

#include "base/key.h"
#include "production/mesh/mesh.h"

typedef struct {
    double min[3], max[3];
} exact_bounds;

#define NO_BOUNDS ((exact_bounds){{FAR, FAR, FAR}, {-FAR, -FAR, -FAR}})

static inline void include_point(exact_bounds *bounds, const double p[3])
{
    for (int i = 0; i < 3; i++) {
        bounds->min[i] = p[i] < bounds->min[i] ? p[i] : bounds->min[i];
        bounds->max[i] = p[i] > bounds->max[i] ? p[i] : bounds->max[i];
    }
}

/* A model that is more than so many sizes from the origin is measured from its own middle. */
enum { FAR_SIZES = 8 };
void choose_middle(mesh *m, exact_bounds bounds, double sizes);

/* Closes its cracks, turns its shells outward, makes the normals that were asked for, and finds its
 * bounds. Its normals and uvs must be lists that MAKE_ROOM can extend. False if memory runs out.
 */
bool mend_mesh(mesh *m);

#endif
