/* A camera, a ground and a light for a model that comes without a scene. */
#ifndef SCENE_STUDIO_H
#define SCENE_STUDIO_H

#include "scene/scene.h"

/* It takes two steps, as the mesh must be read between them. `s` must be newly started. */
bool studio_start(scene *s, const char *model_path, bool has_lamp, error *why);
bool studio_place_model(scene *s, error *why);

#endif
