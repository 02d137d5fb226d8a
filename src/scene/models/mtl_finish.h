/* What an MTL's numbers mean. Exporters differ, and fill in many that their users never chose. */
#ifndef SCENE_MODELS_MTL_FINISH_H
#define SCENE_MODELS_MTL_FINISH_H

#include "scene/models/mtl.h"

/* From 0 for a solid surface to 1 for none. */
float mtl_transparency(const mtl_material *given);

/* Makes it glass, metal, polished or matte. Its colour, image and mask are set already. */
void apply_finish(const mtl_material *given, mesh_material *material);

#endif
