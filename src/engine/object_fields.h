/* What src/extras needs to lay fields and formulas on one object. */
#ifndef ENGINE_OBJECT_FIELDS_H
#define ENGINE_OBJECT_FIELDS_H

#include "extras/object_space.h"
#include "extras/shaping.h"
#include "scene/scene.h"

bool needs_frames(const scene *s);
object_frame frame_of(const hittable *object);

static inline bool has_bumps(const scene *s, const hittable *object)
{
    return material_of(s, object)->bump_height != 0;
}

relief relief_of(const scene *s, const hittable *object);

#endif
