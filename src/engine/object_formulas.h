/* What the production integrator needs to lay formulas on one object. */
#ifndef ENGINE_OBJECT_FORMULAS_H
#define ENGINE_OBJECT_FORMULAS_H

#include "production/textures/object_space.h"
#include "production/textures/shaping.h"
#include "scene/scene.h"

bool needs_frames(const scene *s);
object_frame frame_of(const object_description *object);

static inline bool has_bumps(const scene *s, const object_description *object)
{
    return material_of(s, object)->bump_height != 0;
}

relief relief_of(const scene *s, const object_description *object, float3 origin);

#endif
