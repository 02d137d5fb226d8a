/* Reads the models that a scene's meshes name. */
#ifndef RENDER_MESHES_H
#define RENDER_MESHES_H

#include "base/buffer.h"
#include "scene/scene.h"

/* Also appends the materials of each mesh that needs its own, so load the images afterwards.
 * It adds a line to `remarks` for each thing that was odd or missing, but could be done without. */
bool load_meshes(scene *s, buffer *remarks, error *why);

#endif
