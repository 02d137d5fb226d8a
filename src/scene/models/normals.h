/* Makes normals for a model that came without them: smooth over curves, sharp across creases. */
#ifndef SCENE_MODELS_NORMALS_H
#define SCENE_MODELS_NORMALS_H

#include "production/mesh/mesh.h"

/* Asks for normals. Only triangles of one `group`, which is 0 or more, are smoothed together. */
static inline void ask_for_normals(mesh_triangle *triangle, int group)
{
    triangle->normal[0] = triangle->normal[1] = triangle->normal[2] = NOT_GIVEN - 1 - group;
}

/* Serves the triangles that asked, which must have some area. `first_copies` is as in seams.h.
 * False if memory runs out. */
bool make_normals(mesh *m, const int32_t *first_copies);

#endif
