#include "tracer/hittable.h"

hittable_row hittable_prepare(const hittable *object)
{
    hittable_row row = {.kind = (int32_t)object->kind, .material = object->material};
    sphere s = {vec3_of(object->sphere.center), object->sphere.radius,
                vec3_of(object->sphere.motion)};
    memcpy(row.shape, &s, sizeof s);
    return row;
}
