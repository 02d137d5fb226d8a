/* What stands behind the lesson's open door for other shapes. shapes_kernel.c has the classes. */
#ifndef PRODUCTION_GEOMETRY_SHAPE_KINDS_H
#define PRODUCTION_GEOMETRY_SHAPE_KINDS_H

#include "simd/isa.h"
#include "tracer/hittable.h"

#define SHAPE_TRANSFORMED (SHAPE_OTHER + 0) /* made for rendering; no scene describes one */
#define SHAPE_MESH (SHAPE_OTHER + 1)

#define production_shape_class ISA_NAME(production_shape_class)
other_shapes production_shape_class;

static inline const shape_class *any_shape_class(int kind)
{
    return class_among(production_shape_class, kind);
}

#endif
