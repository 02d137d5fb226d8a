#include "engine/fitting.h"

#include "engine/neighbours.h"
#include "production/geometry/shape_kinds.h"
#include "scene/classes.h"
#include "simd/row_table.h"
#include "tracer/hittable.h"

#include <stdlib.h>

/* Rounding along an edge, as a fraction of it. The limit keeps slivers from growing visibly. */
static float slack_of(float3 edge, float largest_number)
{
    return fminf(0x1p-21f * largest_number / real_sqrt(length_squared(vec3_of(edge))), 0x1p-6f);
}

static void grow_flat_shape(placed_shape *placed)
{
    plane_settings flat;
    memcpy(&flat, placed->settings, sizeof flat);
    float largest = largest_part(aabb_magnitudes(placed_bounding_box(placed)));
    float along_u = slack_of(flat.u, largest), along_v = slack_of(flat.v, largest), sides = 2;
    if (placed->kind == SHAPE_TRIANGLE) { /* it must keep its proportions, for its third edge */
        along_u = along_v = fmaxf(along_u, along_v);
        sides = 3;
    }
    vec3 u = vec3_of(flat.u), v = vec3_of(flat.v);
    flat.Q = vec3_lane(vec3_along(vec3_along(vec3_of(flat.Q), u, -along_u), v, -along_v), 0);
    flat.u = vec3_lane(vec3_along(u, u, sides * along_u), 0);
    flat.v = vec3_lane(vec3_along(v, v, sides * along_v), 0);
    memcpy(placed->settings, &flat, sizeof flat);
}

static void lift_flat_shape(const neighbourhood *around, int index, placed_shape *placed)
{
    const shape_class *kind = scene_shape_class((int)placed->kind);
    shape made = shape_of(placed, NULL, 0);
    plane_settings flat;
    memcpy(&flat, placed->settings, sizeof flat);
    point3 middle = plane_point(&flat, placed->where, 1.0f / 3, 1.0f / 3);
    vec3 normal = kind->outward_normal(made.self, middle, 0);
    vec3 to_camera = vec3_sub(vec3_of(around->scene->camera.lookfrom), middle);

    vec3 numbers =
        vec3_add(aabb_magnitudes(placed_bounding_box(placed)), vec3_abs(placed->where.offset));
    float rounding =
        0x1p-21f * (dot(vec3_abs(normal), numbers) + 2 * largest_part(vec3_abs(to_camera)));
    int layers = count_surfaces_beneath(around, index, middle, normal, rounding);
    float lift = copysignf(4 * rounding * (float)layers, dot(normal, to_camera));
    if (layers > 0)
        placed->where.offset = vec3_along(placed->where.offset, normal, lift);
}

static aabb extent_of(const placed_shape *placed)
{
    box_settings corners;
    memcpy(&corners, placed->settings, sizeof corners);
    return aabb_between(vec3_of(corners.a), vec3_of(corners.b));
}

/* A ray is moved and turned into a box's space, and a turn mixes x with z. */
static vec3 reach_of_box(const placed_shape *placed)
{
    vec3 own = aabb_magnitudes(extent_of(placed)), moved = vec3_abs(placed->where.offset);
    if (placed->where.turn.sin_theta == 0 && placed->where.turn.cos_theta == 1)
        return moved;
    float across = own.x + own.z + moved.x + moved.z;
    return (vec3){across, moved.y, across};
}

/* How far a `glass` grows to overlap each larger one that it may touch. A film of air between them
 * would reflect. Only so many objects are searched, or a crowd would take too long. */
static float glass_overlap(const scene *s, const object_description *object)
{
    enum { SEARCHED_EACH_WAY = 500 };
    if (material_of(s, object)->kind != MATERIAL_GLASS)
        return 0;
    const aabb own = object_bounding_box(object);
    const int index = (int)(object - s->objects);
    float overlap = 0;
    for (int i = index > SEARCHED_EACH_WAY ? index - SEARCHED_EACH_WAY : 0;
         i < s->object_count && i <= index + SEARCHED_EACH_WAY; i++) {
        if (material_of(s, &s->objects[i])->kind != MATERIAL_GLASS)
            continue;
        aabb other = object_bounding_box(&s->objects[i]);
        float step =
            0x1p-13f * largest_part(vec3_max(aabb_magnitudes(own), aabb_magnitudes(other)));
        float apart =
            largest_part(vec3_max(vec3_sub(own.min, other.max), vec3_sub(other.min, own.max)));
        double excess = aabb_volume(other) - aabb_volume(own);
        if (apart < step / 4 && (excess > 0 || (excess == 0 && i < index)))
            overlap += step;
    }
    return overlap;
}

/* Water that fills a glass to the brim shrinks more than the glass. A coat stays outside its core.
 */
static void shrink_box(const neighbourhood *around, int index, placed_shape *placed)
{
    aabb extent = extent_of(placed);
    float share = 0x1p-18f * (float)(1 + 2 * count_glass_boxes_round(around, index));
    vec3 gap = vec3_scale(vec3_add(aabb_magnitudes(extent), reach_of_box(placed)), share);
    gap = vec3_min(gap, vec3_scale(vec3_sub(extent.max, extent.min), 0x1p-6f));
    gap = vec3_min(gap, grey(thinnest_coat(around, index) / 8));
    float overlap = glass_overlap(around->scene, &around->scene->objects[index]);
    if (overlap > 0)
        gap = vec3_negate(
            vec3_min(grey(overlap), vec3_scale(vec3_sub(extent.max, extent.min), 0x1p-6f)));
    box_settings corners = {vec3_lane(vec3_add(extent.min, gap), 0),
                            vec3_lane(vec3_sub(extent.max, gap), 0)};
    memcpy(placed->settings, &corners, sizeof corners);
}

/* What is left of an axis, from the middle to the surface, when its object shrinks. It is more than
 * 1 for one that must overlap another. */
static float share_left_of(const scene *s, vec3 axis, const object_description *object,
                           float overlap)
{
    vec3 numbers =
        vec3_add(aabb_magnitudes(object_bounding_box(object)), limits_of(s, object).reach);
    float length = largest_part(vec3_abs(axis));
    if (overlap > 0 && length > 0)
        return 1 + fminf(overlap / length, 0x1p-6f);
    return length > 0 ? 1 - fminf(0x1p-16f * largest_part(numbers) / length, 0x1p-6f) : 1;
}

static void shrink_matrix(const scene *s, const object_description *object, placed_shape *placed)
{
    aabb own = own_bounding_box(object);
    vec3 half = vec3_scale(vec3_sub(own.max, own.min), 0.5f);
    const matrix whole = placed->axes;
    const float overlap = glass_overlap(s, object);
    vec3 left = {share_left_of(s, vec3_scale(whole.x, half.x), object, overlap),
                 share_left_of(s, vec3_scale(whole.y, half.y), object, overlap),
                 share_left_of(s, vec3_scale(whole.z, half.z), object, overlap)};
    placed->axes = (matrix){vec3_scale(whole.x, left.x), vec3_scale(whole.y, left.y),
                            vec3_scale(whole.z, left.z)};
    vec3 middle_lost = vec3_mul(vec3_add(own.min, half), vec3_sub(xyz(1, 1, 1), left));
    placed->offset = vec3_add(placed->offset, matrix_apply(&whole, middle_lost));
}

placed_shape fitted_mesh(const scene *s, const object_description *object)
{
    placed_shape placed = placed_outline(object);
    if (is_glass(s, object))
        shrink_matrix(s, object, &placed);
    return placed;
}

void fit_shapes(const scene *s, placed_shape *shapes)
{
    neighbourhood around;
    neighbourhood_start(&around, s);
    for (int i = 0; i < s->object_count; i++) {
        const object_description *object = &s->objects[i];
        placed_shape *placed = &shapes[i];
        bool has_edges = object->kind == SHAPE_QUAD || object->kind == SHAPE_TRIANGLE;
        if (has_edges || object->kind == SHAPE_DISK)
            lift_flat_shape(&around, i, placed);
        if (has_edges)
            grow_flat_shape(placed);
        if (is_glass_box(s, object) && placed->needs_matrix)
            shrink_matrix(s, object, placed);
        else if (is_glass_box(s, object))
            shrink_box(&around, i, placed);
    }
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
static vec3 just_above(vec3 v, const placed_shape *placed)
{
    return vec3_along(v, vec3_add(vec3_abs(v), vec3_abs(placed->where.offset)), 0x1p-21f);
}

surface_limits limits_of(const scene *s, const object_description *object)
{
    const placed_shape placed = placed_surface(s, object);
    aabb bounds = placed_bounding_box(&placed);
    vec3 sides = vec3_sub(bounds.max, bounds.min);
    surface_limits limits = {{just_above(bounds.min, &placed), just_above(bounds.max, &placed)},
                             sides,
                             largest_part(sides),
                             stored_mask(object->interior != INTERIOR_NONE),
                             stored_mask(object->interior == INTERIOR_ISOSURFACE)};
    if (object->kind == SHAPE_SPHERE)
        limits.bounds = just_inside(bounds);
    if (placed.needs_matrix) {
        vec3 own = aabb_magnitudes(own_bounding_box(object));
        limits.reach = matrix_reach(&placed.axes, vec3_scale(own, 2));
        if (object->kind != SHAPE_BOX && !object->mesh) /* a curve mixes the axes' errors */
            limits.reach = grey(largest_part(limits.reach));
        if (object->mesh)
            limits.bounds = aabb_padded(bounds);
    } else if (object->kind == SHAPE_BOX) {
        limits.reach = reach_of_box(&placed);
    } else if (object->kind == SHAPE_SPHERE) {
        limits.reach.y = 0; /* sphere_hit loses no digits along y */
    }
    return limits;
}
