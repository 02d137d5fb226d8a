/* The class of each kind of shape and material, for code that runs outside the render's loops.
 *
 * Lane code looks classes up inline, so that their functions can be inlined too. A file which does
 * that compiles every one of those functions. These calls share one copy of them. */
#ifndef SCENE_CLASSES_H
#define SCENE_CLASSES_H

#include "tracer/material.h"
#include "tracer/shape.h"

const shape_class *scene_shape_class(int kind);
const material_class *scene_material_class(int kind);

#endif
