/* Gives a mesh the materials that its OBJ file asks for. */
#ifndef SCENE_MODELS_MATERIALS_H
#define SCENE_MODELS_MATERIALS_H

#include "scene/models/obj.h"

/* After obj_finish. A missing MTL file, material or image costs only a line in `remarks`. */
bool read_own_materials(const obj_reader *r, buffer *remarks, error *why);

#endif
