#include "engine/fitting.h"

#include "engine/neighbours.h"
#include "production/geometry/slanted_shapes.h"
#include "simd/row_table.h"

#include <stdlib.h>

/* Rounding along an edge, as a fraction of it. The limit keeps slivers from growing visibly. */
static float slack_of(float3 edge, float largest_number)
{
    return fminf(0x1p-21f * largest_number / real_sqrt(length_squared(vec3_of(edge))), 0x1p-6f);
}

static void grow_flat_shape(object_description *object)
{
    plane_settings flat;
    memcpy(&flat, object->settings, sizeof flat);
    float largest = largest_part(aabb_magnitudes(hittable_bounding_box(object)));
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

static void lift_flat_shape(const neighbourhood *around, int index, object_description *object)
{
    const shape_class *kind = shape_class_of((int)object->kind);
    shape placed;
    kind->construct(placed.self, object->settings, hittable_placement(object));
    plane_settings flat;
    memcpy(&flat, object->settings, sizeof flat);
    point3 middle = plane_point(&flat, hittable_placement(object), 1.0f / 3, 1.0f / 3);
    vec3 normal = kind->outward_normal(placed.self, middle, 0);
    vec3 to_camera = vec3_sub(vec3_of(around->scene->camera.lookfrom), middle);

    vec3 numbers = vec3_add(aabb_magnitudes(hittable_bounding_box(object)),
                            vec3_abs(vec3_of(object->translate)));
    float rounding =
        0x1p-21f * (dot(vec3_abs(normal), numbers) + 2 * largest_part(vec3_abs(to_camera)));
    int layers = count_surfaces_beneath(around, index, middle, normal, rounding);
    float lift = copysignf(4 * rounding * (float)layers, dot(normal, to_camera));
    if (layers > 0)
        object->translate = vec3_lane(vec3_along(vec3_of(object->translate), normal, lift), 0);
}

static aabb extent_of(const object_description *object)
{
    box_settings corners;
    memcpy(&corners, object->settings, sizeof corners);
    return aabb_between(vec3_of(corners.a), vec3_of(corners.b));
}

/* A ray is moved and turned into a box's space, and a turn mixes x with z. */
static vec3 reach_of_box(const object_description *object)
{
    vec3 own = aabb_magnitudes(extent_of(object)), moved = vec3_abs(vec3_of(object->translate));
    if (object->rotate_y == 0)
        return moved;
    float across = own.x + own.z + moved.x + moved.z;
    return (vec3){across, moved.y, across};
}

/* Water that fills a glass to the brim shrinks more than the glass. A coat stays outside its core.
 */
static void shrink_box(const neighbourhood *around, int index, object_description *object)
{
    aabb extent = extent_of(object);
    float share = 0x1p-18f * (float)(1 + 2 * count_glass_boxes_round(around, index));
    vec3 gap = vec3_scale(vec3_add(aabb_magnitudes(extent), reach_of_box(object)), share);
    gap = vec3_min(gap, vec3_scale(vec3_sub(extent.max, extent.min), 0x1p-6f));
    gap = vec3_min(gap, grey(thinnest_coat(around, index) / 8));
    box_settings corners = {vec3_lane(vec3_add(extent.min, gap), 0),
                            vec3_lane(vec3_sub(extent.max, gap), 0)};
    memcpy(object->settings, &corners, sizeof corners);
}

/* What is left of an axis, from the middle to the surface, when its object shrinks. */
static float share_left_of(vec3 axis, const object_description *object)
{
    vec3 numbers =
        vec3_add(aabb_magnitudes(hittable_bounding_box(object)), limits_of(object).reach);
    float length = largest_part(vec3_abs(axis));
    return length > 0 ? 1 - fminf(0x1p-16f * largest_part(numbers) / length, 0x1p-6f) : 1;
}

static bool is_glass(const scene *s, const object_description *object)
{
    return object->filling == FILLING_NONE && material_of(s, object)->kind == MATERIAL_DIELECTRIC;
}

static void shrink_slanted_box(object_description *object)
{
    slanted_settings block;
    memcpy(&block, object->settings, sizeof block);
    for (int i = 0; i < 3; i++) {
        vec3 axis = vec3_of(block.axes[i]);
        block.axes[i] = vec3_lane(vec3_scale(axis, share_left_of(axis, object)), 0);
    }
    memcpy(object->settings, &block, sizeof block);
}

original fitted_mesh(const scene *s, const object_description *object)
{
    original placed = *object->original;
    if (!is_glass(s, object))
        return placed;
    vec3 min = vec3_of(placed.mesh->min),
         half = vec3_scale(vec3_sub(vec3_of(placed.mesh->max), min), 0.5f);
    const matrix whole = placed.axes;
    vec3 left = {share_left_of(vec3_scale(whole.x, half.x), object),
                 share_left_of(vec3_scale(whole.y, half.y), object),
                 share_left_of(vec3_scale(whole.z, half.z), object)};
    placed.axes = (matrix){vec3_scale(whole.x, left.x), vec3_scale(whole.y, left.y),
                           vec3_scale(whole.z, left.z)};
    vec3 middle_lost = vec3_mul(vec3_add(min, half), vec3_sub(xyz(1, 1, 1), left));
    placed.offset = vec3_add(placed.offset, matrix_apply(&whole, middle_lost));
    return placed;
}

object_description *fitted_objects(const scene *s)
{
    object_description *objects = calloc((size_t)s->object_count + 1, sizeof *objects);
    neighbourhood around;
    neighbourhood_start(&around, s);
    for (int i = 0; objects && i < s->object_count; i++) {
        object_description *object = &objects[i];
        *object = s->objects[i];
        bool has_edges = object->kind == SHAPE_QUAD || object->kind == SHAPE_TRIANGLE;
        if (has_edges || object->kind == SHAPE_DISK)
            lift_flat_shape(&around, i, object);
        if (has_edges)
            grow_flat_shape(object);
        if (is_glass_box(s, object))
            shrink_box(&around, i, object);
        if (object->kind == SHAPE_SLANTED_BOX && is_glass(s, object))
            shrink_slanted_box(object);
    }
    return objects;
}

/* A sphere only touches its box. Just inside, a checker shows the cell that the rest of it is in.
 */
static aabb just_inside(aabb b)
{
    const vec3 least = grey(1e-20f);
    return (aabb){vec3_add(b.min, vec3_max(vec3_scale(vec3_abs(b.min), 0x1p-23f), least)),
                  vec3_sub(b.max, vec3_max(vec3_scale(vec3_abs(b.max), 0x1p-23f), least))};
}

/* 3.3 / 1.1 may round to just under 3, yet a floor at 3.3 is meant to lie in cell 3. */
static vec3 just_above(vec3 v, const object_description *object)
{
    return vec3_along(v, vec3_add(vec3_abs(v), vec3_abs(vec3_of(object->translate))), 0x1p-21f);
}

surface_limits limits_of(const object_description *object)
{
    aabb bounds = hittable_bounding_box(object);
    vec3 sides = vec3_sub(bounds.max, bounds.min);
    surface_limits limits = {{just_above(bounds.min, object), just_above(bounds.max, object)},
                             sides,
                             largest_part(sides),
                             stored_mask(object->filling != FILLING_NONE),
                             stored_mask(object->filling == FILLING_ISOSURFACE)};
    if (object->kind == SHAPE_BOX)
        limits.reach = reach_of_box(object);
    if (object->kind == SHAPE_MESH) {
        const original *from = object->original;
        vec3 own = aabb_magnitudes((aabb){vec3_of(from->mesh->min), vec3_of(from->mesh->max)});
        limits.reach = matrix_reach(&from->axes, vec3_scale(own, 2));
        limits.bounds = aabb_expand(bounds, rounding_margin(aabb_magnitudes(bounds)));
    }
    if (object->kind == SHAPE_ELLIPSOID) {
        limits.bounds = just_inside(bounds);
        limits.reach = grey(limits.size);
    }
    if (object->kind == SHAPE_SPHERE) {
        limits.bounds = just_inside(bounds);
        limits.reach.y = 0; /* sphere_hit loses no digits along y */
    }
    return limits;
}
