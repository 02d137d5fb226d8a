#include "scene/classes.h"

#include "production/geometry/shape_kinds.h"
#include "production/materials/materials.h"

const shape_class *scene_shape_class(int kind)
{
    return any_shape_class(kind);
}

const material_class *scene_material_class(int kind)
{
    return any_material_class(kind);
}
