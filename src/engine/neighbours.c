#include "engine/neighbours.h"

#include "engine/bvh/bvh_split.h"
#include "production/geometry/shape_kinds.h"
#include "production/geometry/transformed.h"
#include "scene/classes.h"
#include "scene/transform.h"

void neighbourhood_start(neighbourhood *around, const scene *s)
{
    around->scene = s;
    around->count = 0;
    for (int object = 0; object < s->object_count; object++) {
        if (s->objects[object].interior != INTERIOR_NONE)
            continue;
        aabb bounds = object_bounding_box(&s->objects[object]);
        float area = aabb_half_area(bounds);
        bool is_full = around->count == MOST_NEIGHBOURS;
        if (is_full && area <= aabb_half_area(around->largest[MOST_NEIGHBOURS - 1].bounds))
            continue;
        int place = is_full ? MOST_NEIGHBOURS - 1 : around->count++;
        for (; place > 0 && aabb_half_area(around->largest[place - 1].bounds) <= area; place--)
            around->largest[place] = around->largest[place - 1];
        around->largest[place].object = object;
        around->largest[place].bounds = bounds;
    }
}

static bool holds(aabb bounds, point3 p)
{
    return largest_part(vec3_max(vec3_sub(bounds.min, p), vec3_sub(p, bounds.max))) <= 0;
}

static point3 middle_of(aabb bounds)
{
    return vec3_lerp(bounds.min, bounds.max, 0.5f);
}

static bool passes_through(const object_description *object, point3 p, vec3 normal, float tolerance)
{
    if (object->kind == SHAPE_MESH)
        return false;
    const placed_shape placed = placed_outline(object);
    transformed room;
    const shape s = shape_of(&placed, &room, 0);
    const shape_class *kind = scene_shape_class(integer_lane(s.kind, 0));
    interval roots = kind->hit(s.self, &(ray){p, normal, 0, NO_OBJECT, false});
    return fminf(fabsf(roots.min), fabsf(roots.max)) <= tolerance &&
           fabsf(dot(kind->outward_normal(s.self, p, 0), normal)) > 0.99999f;
}

int count_surfaces_beneath(const neighbourhood *around, int object, point3 middle, vec3 normal,
                           float tolerance)
{
    int count = 0;
    for (int i = 0; i < around->count && around->largest[i].object != object; i++) {
        const object_description *other = &around->scene->objects[around->largest[i].object];
        count += holds(aabb_expand(around->largest[i].bounds, tolerance), middle) &&
                 !is_glass_box(around->scene, other) &&
                 passes_through(other, middle, normal, tolerance);
    }
    return count;
}

int count_glass_boxes_round(const neighbourhood *around, int object)
{
    point3 middle = middle_of(object_bounding_box(&around->scene->objects[object]));
    int count = 0;
    for (int i = 0; i < around->count && around->largest[i].object != object; i++)
        count += holds(around->largest[i].bounds, middle) &&
                 is_glass_box(around->scene, &around->scene->objects[around->largest[i].object]);
    return count;
}

float thinnest_coat(const neighbourhood *around, int object)
{
    aabb outer = object_bounding_box(&around->scene->objects[object]);
    float thinnest = INFINITY;
    for (int i = 0; i < around->count; i++) {
        aabb inner = around->largest[i].bounds;
        vec3 layers = vec3_min(vec3_sub(inner.min, outer.min), vec3_sub(outer.max, inner.max));
        float layer = -largest_part(vec3_negate(layers));
        thinnest = layer > 0 ? fminf(thinnest, layer) : thinnest;
    }
    return thinnest;
}
