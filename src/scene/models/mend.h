/* The last steps in making a mesh, whatever format it came from. */
#ifndef SCENE_MODELS_MEND_H
#define SCENE_MODELS_MEND_H

#include "production/mesh/mesh.h"

/* Closes its cracks, turns its shells outward, makes the normals that were asked for, and finds its
 * bounds. Its normals and uvs must be lists that MAKE_ROOM can extend. False if memory runs out.
 */
bool mend_mesh(mesh *m);

#endif
