/* A copy of a far scene, round the origin of its site. Its textures stay where they were. */
#ifndef SCENE_MOVED_SCENE_H
#define SCENE_MOVED_SCENE_H

#include "scene/far_places.h"

typedef struct moved_scene {
    scene scene;            /* it owns only its lists of objects and textures */
    float3 *checker_shifts; /* by texture: the origin, less whole periods of the pattern */
} moved_scene;

/* NULL if memory runs out. `s` must outlive it. */
moved_scene *moved_scene_create(const scene *s, const scene_site *site);
void moved_scene_free(moved_scene *moved);

#endif
