/* A camera, a ground and a light for a model that comes without a scene. */
#ifndef SCENE_STUDIO_H
#define SCENE_STUDIO_H

#include "scene/scene.h"

/* It takes two steps, as the mesh must be read between them. `s` must be newly started. */
bool studio_start(scene *s, const char *model_path, bool has_lamp, error *why);
bool studio_place_model(scene *s, error *why);

/* Between those, takes the model's scale and turns and the picture's shape from a changed copy of
 * the scene, so that the framing allows for them. */
bool studio_follow(scene *s, const scene *changed, error *why);

#endif
