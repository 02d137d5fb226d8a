/* What stands behind the lesson's open door for other shapes. shapes_kernel.c has the classes. */
#ifndef PRODUCTION_GEOMETRY_SHAPE_KINDS_H
#define PRODUCTION_GEOMETRY_SHAPE_KINDS_H

#include "tracer/shape.h"

#define SHAPE_TRANSFORMED (SHAPE_OTHER + 0) /* made for rendering; no scene describes one */
#define SHAPE_MESH (SHAPE_OTHER + 1)

#endif
