/* Puts each object in its place once, so that no ray has to pass through a chain of instances. */
#include "tracer/hittable.h"

#include "base/portable_math.h"

_Static_assert(sizeof(shape) == sizeof(shape_row), "a row holds the largest shape");

static rotation rotation_of(const hittable *object)
{
    if (object->rotate_y == 0)
        return (rotation){1, 0};
    return (rotation){(float)cos_degrees(object->rotate_y), (float)sin_degrees(object->rotate_y)};
}

static point3 placed(const hittable *object, rotation turn, point3 p)
{
    return vec3_add(rotate_y(turn, p), vec3_of(object->translate));
}

shape_row hittable_shape(const hittable *object)
{
    rotation turn = rotation_of(object);
    union {
        shape_row row;
        shape shape;
    } result = {0};
    if (object->kind == SHAPE_SPHERE) {
        result.shape.sphere =
            (sphere){placed(object, turn, vec3_of(object->sphere.center)), object->sphere.radius,
                     rotate_y(turn, vec3_of(object->sphere.motion)), turn};
    } else if (object->kind == SHAPE_QUAD) {
        result.shape.quad = quad_from(placed(object, turn, vec3_of(object->quad.Q)),
                                      rotate_y(turn, vec3_of(object->quad.u)),
                                      rotate_y(turn, vec3_of(object->quad.v)));
    } else {
        vec3 a = vec3_of(object->box.a), b = vec3_of(object->box.b);
        result.shape.box =
            (box){{vec3_min(a, b), vec3_max(a, b)}, turn, vec3_of(object->translate)};
    }
    return result.row;
}

/* Corner n of eight. A skewed quad needs all four of its own; a sphere has both ends of its path.
 */
static point3 corner_of(const hittable *object, int n)
{
    if (object->kind == SHAPE_SPHERE)
        return vec3_along(vec3_of(object->sphere.center), vec3_of(object->sphere.motion),
                          (float)(n & 1));
    if (object->kind == SHAPE_QUAD) {
        point3 on_edge =
            vec3_along(vec3_of(object->quad.Q), vec3_of(object->quad.u), (float)(n & 1));
        return vec3_along(on_edge, vec3_of(object->quad.v), (float)(n >> 1 & 1));
    }
    float3 a = object->box.a, b = object->box.b;
    return (point3){n & 1 ? a.x : b.x, n & 2 ? a.y : b.y, n & 4 ? a.z : b.z};
}

void hittable_bounding_box(const hittable *object, float3 *min, float3 *max)
{
    static const int corners[] = {[SHAPE_SPHERE] = 2, [SHAPE_QUAD] = 4, [SHAPE_BOX] = 8};
    rotation turn = rotation_of(object);
    aabb bounds = aabb_empty();
    for (int n = 0; n < corners[object->kind]; n++)
        bounds = aabb_including(bounds, placed(object, turn, corner_of(object, n)));
    vec3 margin = grey(object->kind == SHAPE_SPHERE ? object->sphere.radius : 0);
    *min = vec3_lane(vec3_sub(bounds.min, margin), 0);
    *max = vec3_lane(vec3_add(bounds.max, margin), 0);
}
