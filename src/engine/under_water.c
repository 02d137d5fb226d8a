#include "engine/under_water.h"

#include "engine/bvh/mesh_search.h"
#include "production/geometry/any_shape.h"
#include "scene/classes.h"

bool is_flat(const object_description *object)
{
    return object->kind != SHAPE_MESH && scene_shape_class((int)object->kind)->closure == FLAT;
}

static shape shape_of(const stage *st, int object)
{
    shape s;
    read_row(&s, sizeof s, &st->world.shapes, object);
    return s;
}

static vec3 normal_of_flat(const shape *s)
{
    return scene_shape_class(s->kind)->outward_normal(s->self, xyz(0, 0, 0), 0);
}

/* Infinity for a miss. */
static real distance_to(const shape *s, point3 from, vec3 direction)
{
    interval roots = shape_roots(s, &(ray){from, direction, 0, NO_OBJECT, false});
    real t = roots.min > 0 ? roots.min : roots.max;
    return roots.min <= roots.max && t > 0 ? t : INFINITY;
}

/* Shape by shape, as a stage for many lanes has no tree for one. Smoke hides nothing. */
static sight look(const stage *st, vec3 direction)
{
    const ray r = {vec3_of(st->view.center), direction, 0, NO_OBJECT, false};
    closest_hit closest = no_hit();
    for (int i = 0; i < st->scene->object_count; i++) {
        const object_description *object = &st->scene->objects[i];
        if (object->kind == SHAPE_MESH || object->interior != INTERIOR_NONE)
            continue;
        shape s = shape_of(st, i);
        real t = distance_to(&s, r.origin, direction);
        if (t < closest.t)
            closest = (closest_hit){.t = t, .object = i};
    }
    if (st->production.meshes)
        search_meshes(st->mesh_trees, &r, &closest, &(integer){0});
    return (sight){vec3_lane(direction, 0), closest.t, closest.object};
}

/* Toward the points of a grid that lie in a ball, which are spread evenly enough. */
static void look_around(const stage *st, surroundings *seen)
{
    for (int i = 0; i < MOST_SIGHTS; i++) {
        int x = i % 8, y = i / 8 % 8, z = i / 64;
        vec3 toward = xyz((float)x - 3.5f, (float)y - 3.5f, (float)z - 3.5f);
        if (dot(toward, toward) < 16)
            seen->sights[seen->count++] = look(st, unit_vector(toward));
    }
}

/* Whether a sight ends on that surface's medium from within, or on something straight behind the
 * surface, such as the side of a pool. The wall round a window is not behind it. */
static bool ends_behind(const stage *st, int object, const sight *line)
{
    if (line->object == NO_OBJECT)
        return false;
    const vec3 direction = vec3_of(line->direction);
    const int medium = st->production.medium_of_object[line->object];
    if (medium != AIR && is_flat(&st->scene->objects[line->object])) {
        shape met = shape_of(st, line->object);
        return medium == st->production.medium_of_object[object] &&
               dot(direction, normal_of_flat(&met)) > 0;
    }
    const shape surface = shape_of(st, object);
    const ray r = {vec3_of(st->view.center), direction, 0, NO_OBJECT, false};
    point3 just_short = ray_at(&r, 0.99f * line->distance);
    return distance_to(&surface, just_short, normal_of_flat(&surface)) < INFINITY;
}

bool is_camera_under(const stage *st, int object, surroundings *seen)
{
    const shape surface = shape_of(st, object);
    const vec3 normal = normal_of_flat(&surface);
    if (distance_to(&surface, vec3_of(st->view.center), normal) == INFINITY)
        return false;
    /* A room under a glass roof has the very shape of a pool. Only the index tells them apart. */
    const bool is_level = normal.y > 0.9f;
    if (is_level &&
        material_of(st->scene, &st->scene->objects[object])->settings.refraction_index >= 1.4f)
        return false;
    if (seen->count == 0)
        look_around(st, seen);
    int toward = 0, behind = 0;
    for (int i = 0; i < seen->count; i++) {
        if (dot(vec3_of(seen->sights[i].direction), normal) > 0) {
            toward++;
            behind += ends_behind(st, object, &seen->sights[i]);
        }
    }
    /* Water lies level, and a window seldom does. */
    const float share_needed = is_level ? 0.5f : 0.9f;
    return (float)behind > share_needed * (float)toward;
}
