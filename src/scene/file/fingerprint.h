/* A hash of a scene's data, the same on every machine. */
#ifndef SCENE_FILE_FINGERPRINT_H
#define SCENE_FILE_FINGERPRINT_H

#include "scene/scene.h"

/* Covers all that decides the samples, apart from their count. The scene's files must be loaded. */
bool scene_fingerprint(const scene *s, uint64_t salt, uint64_t *result, error *why);

#endif
