#include "scene/far_places.h"

#include "base/portable_math.h"
#include "scene/classes.h"
#include "scene/transform.h"

/* A thing is far if its coordinates are this many times its distance from what we look at. Rooms
 * start to leak at about 100. */
static const double FAR_RATIO = 32;
static const float TELEPHOTO_VFOV = 4;

size_t rest_offset(const file_key *k)
{
    if (strcmp(k->name, "lookfrom") == 0)
        return offsetof(scene, lookfrom_rest);
    if (strcmp(k->name, "lookat") == 0)
        return offsetof(scene, lookat_rest);
    if (strcmp(k->name, "translate") == 0)
        return offsetof(object_description, place.translate_rest);
    return offsetof(object_description, settings_rest) + k->offset / sizeof(float) * sizeof(double);
}

void join_point(float3 rounded, const double rest[3], double point[3])
{
    point[0] = rounded.x + rest[0];
    point[1] = rounded.y + rest[1];
    point[2] = rounded.z + rest[2];
}

static float3 rounded_point(const double p[3])
{
    return (float3){(float)p[0], (float)p[1], (float)p[2]};
}

float3 split_point(const double point[3], double rest[3])
{
    for (int i = 0; i < 3; i++)
        rest[i] = point[i] - (float)point[i];
    return rounded_point(point);
}

void point_of_key(const file_key *k, const void *entry, double point[3])
{
    float3 rounded;
    double rest[3];
    memcpy(&rounded, (const char *)entry + k->offset, sizeof rounded);
    memcpy(rest, (const char *)entry + rest_offset(k), sizeof rest);
    join_point(rounded, rest, point);
}

static double magnitude(const double p[3])
{
    return fmax(fabs(p[0]), fmax(fabs(p[1]), fabs(p[2])));
}

static float3 between(const double from[3], const double to[3])
{
    return rounded_point((double[]){to[0] - from[0], to[1] - from[1], to[2] - from[2]});
}

static vec3 exact_line_of_sight(const scene *s)
{
    double from[3], at[3];
    join_point(s->camera.lookfrom, s->lookfrom_rest, from);
    join_point(s->camera.lookat, s->lookat_rest, at);
    return vec3_of(between(from, at));
}

static float largest_size(vec3 v)
{
    return largest_part(vec3_abs(v));
}

bool is_camera_far(const scene *s)
{
    return largest_size(vec3_of(s->camera.lookfrom)) >
           FAR_RATIO * FAR_RATIO * largest_size(exact_line_of_sight(s));
}

vec3 line_of_sight(const scene *s)
{
    return is_camera_far(s) ? exact_line_of_sight(s)
                            : vec3_sub(vec3_of(s->camera.lookat), vec3_of(s->camera.lookfrom));
}

/* The first key from `k` on that is a point, or NULL. */
static const file_key *next_point(const file_key *k)
{
    while (k && k->name && !k->is_point)
        k++;
    return k && k->name ? k : NULL;
}

static const file_key *first_point(const object_description *object)
{
    return object->mesh ? NULL : next_point(scene_shape_class((int)object->kind)->keys);
}

/* A point of the object, before it is placed. */
static void anchor_of(const object_description *object, double anchor[3])
{
    memset(anchor, 0, 3 * sizeof *anchor);
    if (object->mesh)
        memcpy(anchor, object->mesh->middle, 3 * sizeof *anchor);
    else if (first_point(object))
        point_of_key(first_point(object), object, anchor);
}

/* Its points are measured from `anchor`, which then goes to `offset`. */
static object_description anchored(const object_description *object, const double anchor[3],
                                   float3 offset)
{
    object_description moved = *object;
    for (const file_key *k = first_point(object); k; k = next_point(k + 1)) {
        double p[3];
        point_of_key(k, object, p);
        float3 near = between(anchor, p);
        memcpy((char *)moved.settings + k->offset, &near, sizeof near);
    }
    memset(moved.settings_rest, 0, sizeof moved.settings_rest);
    moved.has_offset = true;
    moved.offset = offset;
    return moved;
}

object_description object_by_itself(const object_description *object)
{
    double anchor[3];
    anchor_of(object, anchor);
    return anchored(object, anchor, (float3){0, 0, 0});
}

static bool is_only_translated(const placing *place)
{
    for (; place; place = place->group)
        if (place->rotate_x != 0 || place->rotate_y != 0 || place->rotate_z != 0 ||
            place->scale.x != 1 || place->scale.y != 1 || place->scale.z != 1)
            return false;
    return true;
}

object_description object_at_site(const object_description *object, const scene_site *site)
{
    if (!site->is_moved) {
        object_description rounded = *object;
        memset(rounded.settings_rest, 0, sizeof rounded.settings_rest);
        return rounded;
    }
    double anchor[3] = {0}, placed[3] = {0};
    if (first_point(object) && is_only_translated(&object->place)) {
        /* Each point is rounded once, so those that were the same stay so. */
        place_point(&object->place, placed);
        for (int i = 0; i < 3; i++)
            anchor[i] = site->origin[i] - placed[i];
        return anchored(object, anchor, (float3){0, 0, 0});
    }
    anchor_of(object, anchor);
    memcpy(placed, anchor, sizeof placed);
    place_point(&object->place, placed);
    return anchored(object, anchor, between(site->origin, placed));
}

camera camera_at_site(const scene *s, const scene_site *site)
{
    camera cam = s->camera;
    if (!site->is_moved)
        return cam;
    double from[3];
    join_point(cam.lookfrom, s->lookfrom_rest, from);
    cam.lookfrom = between(site->origin, from);
    /* Only the direction counts, and a long line keeps it through rounding. */
    vec3 sight = exact_line_of_sight(s);
    float stretch = largest_size(vec3_of(cam.lookfrom)) / largest_size(sight);
    cam.lookat = vec3_lane(vec3_along(vec3_of(cam.lookfrom), sight, fmaxf(stretch, 1)), 0);
    return cam;
}

typedef struct {
    double middle[3];
    double radius;   /* of a cube round it */
    double coarsest; /* the largest coordinate that floats would have to hold on the way there */
} extent;

static extent extent_of(const object_description *object)
{
    extent found;
    anchor_of(object, found.middle);
    found.coarsest = place_point(&object->place, found.middle);
    object_description alone = object_by_itself(object);
    aabb bounds = object_bounding_box(&alone);
    vec3 middle = vec3_lerp(bounds.min, bounds.max, 0.5f);
    join_point(vec3_lane(middle, 0), found.middle, found.middle);
    found.radius = largest_part(vec3_sub(bounds.max, middle));
    return found;
}

/* Through a telephoto lens the camera is a poor origin, as all that it sees is small and distant.
 * Of those things, this takes the nearest to the scene's own origin, or else lookat. Returns half
 * the picture's height there. */
static double find_subject(const scene *s, const double eye[3], double subject[3])
{
    double slope = tan_degrees(s->camera.vfov / 2), nearest = INFINITY;
    double widest = 2 * slope * fmax(s->camera.aspect_ratio, 1);
    vec3 ahead = unit_vector(exact_line_of_sight(s));
    join_point(s->camera.lookat, s->lookat_rest, subject);
    for (int i = 0; i < s->object_count; i++) {
        extent e = extent_of(&s->objects[i]);
        vec3 to = vec3_of(between(eye, e.middle));
        float distance = dot(to, ahead), aside = largest_size(vec3_along(to, ahead, -distance));
        bool is_seen = FAR_RATIO * e.radius < distance && aside - e.radius < widest * distance;
        if (is_seen && magnitude(e.middle) < nearest) {
            nearest = magnitude(e.middle);
            memcpy(subject, e.middle, sizeof e.middle);
        }
    }
    return slope * largest_size(vec3_of(between(eye, subject)));
}

scene_site site_of(const scene *s)
{
    double eye[3], focus[3];
    join_point(s->camera.lookfrom, s->lookfrom_rest, eye);
    memcpy(focus, eye, sizeof focus);
    double least = s->camera.vfov < TELEPHOTO_VFOV ? find_subject(s, eye, focus) : 0;

    scene_site site = {.is_far = is_camera_far(s)};
    double nearest = magnitude(focus); /* how far from the focus the nearest object reaches */
    for (int i = 0; i < s->object_count; i++) {
        extent e = extent_of(&s->objects[i]);
        double reach = fmax(largest_size(vec3_of(between(focus, e.middle))) + e.radius, least);
        site.is_far |= e.coarsest > FAR_RATIO * reach;
        nearest = fmin(nearest, reach);
    }
    site.is_moved = site.is_far && s->render.integrator == INTEGRATOR_PRODUCTION;

    /* A round number, which adds no rounding of its own to a floor's height. */
    int exponent;
    frexp(nearest, &exponent);
    double step = ldexp(1, exponent - 1);
    for (int i = 0; site.is_moved && i < 3; i++)
        site.origin[i] = fabs(focus[i]) > 4 * nearest ? step * floor(focus[i] / step + 0.5) : 0;
    return site;
}
