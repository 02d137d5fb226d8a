#include "scene/transform.h"

#include "base/memory.h"
#include "base/portable_math.h"
#include "production/geometry/slanted_shapes.h"
#include "scene/shorthand.h"
#include "tracer/hittable.h"

#include <stdlib.h>

const placing *keep_placing(scene *s, placing place)
{
    return scene_keep(s, &place, sizeof place);
}

static bool is_upright(const placing *place)
{
    return place->rotate_x == 0 && place->rotate_z == 0;
}

static bool scales_evenly(const placing *place)
{
    return place->scale.x == place->scale.y && place->scale.y == place->scale.z;
}

bool is_book_placing(const placing *place)
{
    for (; place; place = place->group)
        if (!is_upright(place) || !scales_evenly(place) || place->scale.x != 1)
            return false;
    return true;
}

/* Turns axis a toward axis b. */
static void turn(double *a, double *b, float degrees)
{
    if (degrees == 0)
        return;
    double cosine = cos_degrees(degrees), sine = sin_degrees(degrees), old_a = *a;
    if (fmodf(degrees, 90) == 0) { /* so that a wall stays exactly along the axes */
        cosine = floor(cosine + 0.5);
        sine = floor(sine + 0.5);
    }
    *a = cosine * old_a - sine * *b;
    *b = sine * old_a + cosine * *b;
}

/* A point is translated too, and a direction is not. */
static vec3 carried(const placing *place, vec3 start, bool is_point)
{
    double3 v = {start.x, start.y, start.z};
    for (; place; place = place->group) {
        v = (double3){v.x * place->scale.x, v.y * place->scale.y, v.z * place->scale.z};
        turn(&v.y, &v.z, place->rotate_x);
        turn(&v.z, &v.x, place->rotate_y);
        turn(&v.x, &v.y, place->rotate_z);
        if (is_point)
            v = (double3){v.x + place->translate.x, v.y + place->translate.y,
                          v.z + place->translate.z};
    }
    return (vec3){(float)v.x, (float)v.y, (float)v.z};
}

static float3 point_in_world(const original *from, float3 p)
{
    return vec3_lane(carried(&from->place, vec3_of(p), true), 0);
}

static float3 vector_in_world(const original *from, float3 v)
{
    return vec3_lane(carried(&from->place, vec3_of(v), false), 0);
}

static float length_of(vec3 v)
{
    return dot(v, direction_of(v));
}

static bool is_mirrored(const original *from)
{
    const matrix *m = &from->axes;
    return dot(cross(direction_of(m->x), direction_of(m->y)), m->z) < 0;
}

/* Checkers are made of earlier textures only, so the recursion ends. */
// NOLINTNEXTLINE(misc-no-recursion)
static bool texture_reads_uv(const scene *s, texture_id id)
{
    if (id.index == NO_TEXTURE)
        return false;
    const texture *tex = &s->textures[id.index];
    const field_texture *field = field_of(s, id);
    if (tex->kind == TEXTURE_IMAGE || tex->space == SPACE_UV)
        return true;
    if (tex->kind == TEXTURE_CHECKER)
        return texture_reads_uv(s, tex->checker.even) || texture_reads_uv(s, tex->checker.odd);
    return field && field->formula && field->formula->uses_uv;
}

static bool reads_uv(const scene *s, const object_description *object)
{
    const material_description *mat = material_of(s, object);
    return texture_reads_uv(s, mat->settings.texture) ||
           (mat->bump_height != 0 && texture_reads_uv(s, mat->bump));
}

/* A flat shape stays flat, so it only needs its vectors moved. */
static void transform_flat_shape(const scene *s, const original *from, object_description *object)
{
    plane_settings flat;
    memcpy(&flat, from->settings, sizeof flat);
    flat = (plane_settings){point_in_world(from, flat.Q), vector_in_world(from, flat.u),
                            vector_in_world(from, flat.v)};
    if (is_mirrored(from) && !reads_uv(s, object)) /* or its front would become its back */
        flat = (plane_settings){flat.Q, flat.v, flat.u};
    memcpy(object->settings, &flat, sizeof flat);
}

static void make_slanted(object_description *object, shape_kind kind, slanted_settings made)
{
    object->kind = kind;
    memcpy(object->settings, &made, sizeof made);
}

static bool transform_sphere(const scene *s, const original *from, object_description *object,
                             error *why)
{
    sphere_settings ball;
    memcpy(&ball, from->settings, sizeof ball);
    bool stays_round = true, stays_upright = true;
    for (const placing *place = &from->place; place; place = place->group) {
        stays_round &= scales_evenly(place);
        stays_upright &= is_upright(place) && place->rotate_y == 0 && place->scale.x > 0;
    }
    if (stays_round && (stays_upright || !reads_uv(s, object))) {
        ball = (sphere_settings){point_in_world(from, ball.center),
                                 ball.radius * length_of(from->axes.x),
                                 vector_in_world(from, ball.motion)};
        memcpy(object->settings, &ball, sizeof ball);
        return true;
    }
    onb own = {xyz(1, 0, 0), xyz(0, 1, 0), xyz(0, 0, 1)};
    float speed = 0;
    if (any(is_not_black(vec3_of(ball.motion)))) {
        if (reads_uv(s, object))
            return FAILED(why, "a sphere that moves, and is stretched or tilted, has no u and v; "
                               "give it a solid texture, or no motion");
        own = onb_around(direction_of(vec3_of(ball.motion)));
        speed = length_of(vec3_of(ball.motion)) / ball.radius;
    }
    const vec3 radii[3] = {own.u, own.v, own.w};
    slanted_settings made = {point_in_world(from, ball.center), .speed = speed};
    for (int i = 0; i < 3; i++)
        made.axes[i] = vector_in_world(from, vec3_lane(vec3_scale(radii[i], ball.radius), 0));
    make_slanted(object, SHAPE_ELLIPSOID, made);
    return true;
}

/* Whether a box can still be the book's: upright, and with square corners. */
static bool keeps_a_box(const placing *place)
{
    for (bool is_turned = false; place; place = place->group) {
        float3 by = place->scale;
        if (!is_upright(place) || by.x < 0 || by.y < 0 || by.z < 0 || (is_turned && by.x != by.z))
            return false;
        is_turned |= place->rotate_y != 0;
    }
    return true;
}

static void transform_box(const original *from, object_description *object)
{
    box_settings corners;
    memcpy(&corners, from->settings, sizeof corners);
    vec3 a = vec3_of(corners.a), b = vec3_of(corners.b);
    if (keeps_a_box(&from->place)) {
        for (const placing *place = &from->place; place; place = place->group) {
            a = vec3_mul(a, vec3_of(place->scale));
            b = vec3_mul(b, vec3_of(place->scale));
            object->rotate_y += place->rotate_y;
        }
        object->translate = vec3_lane(from->offset, 0);
        corners = (box_settings){vec3_lane(a, 0), vec3_lane(b, 0)};
        memcpy(object->settings, &corners, sizeof corners);
        return;
    }
    vec3 half = vec3_scale(vec3_abs(vec3_sub(b, a)), 0.5f);
    slanted_settings made = {point_in_world(from, vec3_lane(vec3_lerp(a, b, 0.5f), 0)),
                             .axes = {vector_in_world(from, (float3){half.x, 0, 0}),
                                      vector_in_world(from, (float3){0, half.y, 0}),
                                      vector_in_world(from, (float3){0, 0, half.z})}};
    make_slanted(object, SHAPE_SLANTED_BOX, made);
}

/* Groups within groups can multiply up to more than a float holds. */
static bool has_usable_size(const original *from, error *why)
{
    const vec3 axes[3] = {from->axes.x, from->axes.y, from->axes.z};
    for (int i = 0; i < 3; i++) {
        float size = largest_part(vec3_abs(axes[i]));
        if (!(size >= TINY / 2 && size <= FAR))
            return FAILED(why, "its scale, with its groups', must be from %g to %g in size", TINY,
                          FAR);
    }
    float volume = dot(cross(direction_of(axes[0]), direction_of(axes[1])), direction_of(axes[2]));
    if (!(fabsf(volume) > 1e-5f))
        return FAILED(why, "its groups' scales squash it flat");
    return largest_part(vec3_abs(from->offset)) <= FAR ||
           FAILED(why, "its groups move it further than %g from the origin", FAR);
}

static original *give_original(scene *s, object_description *object, placing place, error *why)
{
    original made = {.kind = object->kind,
                     .place = place,
                     .axes = {carried(&place, xyz(1, 0, 0), false),
                              carried(&place, xyz(0, 1, 0), false),
                              carried(&place, xyz(0, 0, 1), false)},
                     .offset = carried(&place, xyz(0, 0, 0), true)};
    memcpy(made.settings, object->settings, sizeof made.settings);
    if (!has_usable_size(&made, why))
        return NULL;
    original *kept = scene_keep(s, &made, sizeof made);
    if (!kept)
        error_describe(why, "%s", s->failure.message);
    object->original = kept;
    return kept;
}

static bool change_shape(const scene *s, const original *from, object_description *object,
                         error *why)
{
    if (from->kind == SHAPE_SPHERE)
        return transform_sphere(s, from, object, why);
    if (from->kind == SHAPE_BOX)
        transform_box(from, object);
    else if (from->kind == SHAPE_QUAD || from->kind == SHAPE_TRIANGLE || from->kind == SHAPE_DISK)
        transform_flat_shape(s, from, object);
    else
        return FAILED(why, "a %s takes no scale, rotate_x or rotate_z",
                      shape_class_of((int)from->kind)->name);
    return true;
}

bool transform_object(scene *s, object_description *object, placing place, error *why)
{
    const char *complaint = shape_class_of((int)object->kind)->validate(object->settings);
    if (complaint)
        return FAILED(why, "%s", complaint);
    const original *from = give_original(s, object, place, why);
    return from && change_shape(s, from, object, why) && size_validate(object, why);
}

static mesh *mesh_named(scene *s, const char *path)
{
    for (int i = 0; i < s->mesh_count; i++)
        if (strcmp(s->meshes[i]->path, path) == 0)
            return s->meshes[i];
    mesh **grown = scene_allocated(s, array_grow(s->meshes, s->mesh_count, sizeof(mesh *)));
    s->meshes = grown ? grown : s->meshes;
    mesh *added = grown ? scene_keep(s, &(mesh){0}, sizeof *added) : NULL;
    if (!added || !(added->path = scene_allocated(s, copy_of_text(path))))
        return NULL;
    return s->meshes[s->mesh_count++] = added;
}

bool mesh_object(scene *s, const char *path, bool is_flat, material_id mat, placing place,
                 object_description *object, error *why)
{
    *object = (object_description){.kind = SHAPE_MESH, .material = mat, .field = {NO_TEXTURE}};
    original *from = give_original(s, object, place, why);
    if (!from)
        return false;
    from->is_flat = is_flat;
    from->mesh = mesh_named(s, path);
    if (!from->mesh)
        return FAILED(why, "%s", s->failure.message);
    from->mesh->needs_own_materials |= mat.index == MESH_OWN_MATERIAL;
    return s->mesh_count <= MAX_MESHES ||
           FAILED(why, "the limit is %d different mesh files", MAX_MESHES);
}
