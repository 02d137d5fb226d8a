#include "engine/fitting.h"

#include "tracer/hittable.h"

/* The largest coordinate along each axis. */
static vec3 magnitudes(aabb b)
{
    return vec3_max(b.max, vec3_negate(b.min));
}

/* Rounding along an edge, as a fraction of it. The limit keeps slivers from growing visibly. */
static float slack_of(float3 edge, float largest_number)
{
    return fminf(0x1p-21f * largest_number / real_sqrt(length_squared(vec3_of(edge))), 0x1p-6f);
}

static void grow_flat_shape(hittable *object)
{
    plane_settings flat;
    memcpy(&flat, object->settings, sizeof flat);
    float largest = largest_part(magnitudes(hittable_bounding_box(object)));
    float along_u = slack_of(flat.u, largest), along_v = slack_of(flat.v, largest), sides = 2;
    if (object->kind == SHAPE_TRIANGLE) { /* it must keep its proportions, for its third edge */
        along_u = along_v = fmaxf(along_u, along_v);
        sides = 3;
    }
    vec3 u = vec3_of(flat.u), v = vec3_of(flat.v);
    flat.Q = vec3_lane(vec3_along(vec3_along(vec3_of(flat.Q), u, -along_u), v, -along_v), 0);
    flat.u = vec3_lane(vec3_along(u, u, sides * along_u), 0);
    flat.v = vec3_lane(vec3_along(v, v, sides * along_v), 0);
    memcpy(object->settings, &flat, sizeof flat);
}

static aabb extent_of(const hittable *object)
{
    box_settings corners;
    memcpy(&corners, object->settings, sizeof corners);
    return aabb_between(vec3_of(corners.a), vec3_of(corners.b));
}

/* A ray is moved and turned into a box's space, and a turn mixes x with z. */
static vec3 reach_of_box(const hittable *object)
{
    vec3 own = magnitudes(extent_of(object)), moved = vec3_abs(vec3_of(object->translate));
    if (object->rotate_y == 0)
        return moved;
    float across = own.x + own.z + moved.x + moved.z;
    return (vec3){across, moved.y, across};
}

static void shrink_box(hittable *object)
{
    aabb extent = extent_of(object);
    vec3 gap = vec3_scale(vec3_add(magnitudes(extent), reach_of_box(object)), 0x1p-18f);
    gap = vec3_min(gap, vec3_scale(vec3_sub(extent.max, extent.min), 0x1p-6f));
    box_settings corners = {vec3_lane(vec3_add(extent.min, gap), 0),
                            vec3_lane(vec3_sub(extent.max, gap), 0)};
    memcpy(object->settings, &corners, sizeof corners);
}

hittable fitted(const scene *s, const hittable *object)
{
    hittable result = *object;
    if (object->kind == SHAPE_QUAD || object->kind == SHAPE_TRIANGLE)
        grow_flat_shape(&result);
    if (object->kind == SHAPE_BOX && object->filling == FILLING_NONE &&
        material_of(s, object)->kind == MATERIAL_DIELECTRIC)
        shrink_box(&result);
    return result;
}

/* A sphere only touches its box. Just inside, a checker shows the cell that the rest of it is in.
 */
static aabb just_inside(aabb b)
{
    const vec3 least = grey(1e-20f);
    return (aabb){vec3_add(b.min, vec3_max(vec3_scale(vec3_abs(b.min), 0x1p-23f), least)),
                  vec3_sub(b.max, vec3_max(vec3_scale(vec3_abs(b.max), 0x1p-23f), least))};
}

surface_limits limits_of(const scene *s, const hittable *object)
{
    const hittable as_traced = fitted(s, object);
    aabb bounds = hittable_bounding_box(&as_traced);
    vec3 sides = vec3_sub(bounds.max, bounds.min);
    surface_limits limits = {bounds, sides, largest_part(sides),
                             .is_filled = object->filling == FILLING_NONE ? 0 : -1};
    if (object->kind == SHAPE_BOX)
        limits.reach = reach_of_box(object);
    if (object->kind == SHAPE_SPHERE) {
        limits.bounds = just_inside(bounds);
        limits.reach.y = 0; /* sphere_hit loses no digits along y */
    }
    return limits;
}
