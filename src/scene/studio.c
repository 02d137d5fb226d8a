#include "scene/studio.h"

#include "base/portable_math.h"
#include "scene/far_places.h"
#include "scene/shorthand.h"
#include "scene/transform.h"

/* Whatever its own units, the model's longest side becomes about 2, and it stands on the origin. */
static const double MODEL_SIZE = 2, GROUND_GAP = 0.002;
static const double FIELD_OF_VIEW = 28, AZIMUTH = 35; /* degrees */
static const double USUAL_ASPECT = 1.25;
static const double FILLED = 0.94; /* of the picture's width or height */

/* Matte surfaces pass on less than this. What it cuts is the specks round metal and glass. */
static const float CLAMP = 1.5f;

/* Stands for the model's scale until that is chosen. With 1, a --set of 1 would not show. */
static const float OPEN_SCALE = 1.0078125f;

bool studio_start(scene *s, const char *model_path, bool has_lamp, error *why)
{
    s->camera.image_width = 800;
    s->camera.aspect_ratio = USUAL_ASPECT;
    s->camera.samples_per_pixel = 32;
    s->camera.max_depth = 50; /* for glass; roulette ends other paths early */
    s->camera.vfov = (float)FIELD_OF_VIEW;
    s->camera.background = (background){.color = {0.36f, 0.39f, 0.45f}};
    s->render =
        (render_settings){INTEGRATOR_PRODUCTION, .samples_lights = true, .sampler = SAMPLER_LATTICE,
                          .clamp = CLAMP, .finish = {.tone = TONE_SOFT, .encoding = ENCODING_SRGB}};

    object_description model;
    placing unplaced = {.scale = {OPEN_SCALE, OPEN_SCALE, OPEN_SCALE}};
    if (!mesh_object(s, model_path, false, (material_id){MESH_OWN_MATERIAL}, unplaced, &model, why))
        return false;
    add_object(s, model);
    add_quad(s, (float3){-100, (float)-GROUND_GAP, 100}, (float3){200, 0, 0}, (float3){0, 0, -200},
             matte(s, 0.3f, 0.3f, 0.3f));
    if (has_lamp) /* the camera looks down, so it never sees this */
        add_sphere(s, (float3){-4, 14, 13}, 4, diffuse_light(s, solid_color(s, 22, 20.5f, 18)));
    return !s->failed || FAILED(why, "%s", s->failure.message);
}

static bool put_model(scene *s, placing place, error *why)
{
    material_id own = {MESH_OWN_MATERIAL};
    return mesh_object(s, s->meshes[0]->path, false, own, place, &s->objects[0], why);
}

bool studio_follow(scene *s, const scene *changed, error *why)
{
    s->camera.aspect_ratio = changed->camera.aspect_ratio;
    if (changed->object_count == 0 || changed->objects[0].kind != SHAPE_MESH)
        return true;
    placing wanted = changed->objects[0].place;
    return put_model(
        s,
        (placing){wanted.scale, wanted.rotate_x, wanted.rotate_y, wanted.rotate_z, .group = NULL},
        why);
}

/* Corner number n of all the triangles' corners, in the world. */
static point3 corner_of(const placed_shape *model, int n)
{
    float3 p = model->mesh->positions[model->mesh->triangles[n / 3].position[n % 3]];
    return vec3_add(matrix_apply(&model->axes, vec3_of(p)), model->offset);
}

static aabb tight_bounds(const placed_shape *model)
{
    aabb bounds = aabb_empty();
    for (int n = 0; n < 3 * model->mesh->triangle_count; n++)
        bounds = aabb_including(bounds, corner_of(model, n));
    return bounds;
}

/* For a dump that is easy to read and to change. */
static float to_two_digits(double value)
{
    double unit = 1;
    while (value / unit >= 100)
        unit *= 10;
    while (value / unit < 10)
        unit /= 10;
    return (float)(floor(value / unit + 0.5) * unit);
}

static float to_hundredths(double value)
{
    return (float)(floor(100 * value + 0.5) / 100);
}

static float3 times(float3 v, float factor)
{
    return (float3){v.x * factor, v.y * factor, v.z * factor};
}

/* `bounds` are those of the model as `turned` leaves it, before this further scale. They are
 * measured from the mesh's own middle. */
static placing standing_on_origin(const mesh *m, placing turned, aabb bounds, float scale)
{
    point3 middle = vec3_lerp(bounds.min, bounds.max, 0.5f);
    turned.scale = times(turned.scale, scale);
    /* Subtracting from 0 gives no -0. */
    float3 move = {0 - scale * middle.x, 0 - scale * bounds.min.y, 0 - scale * middle.z};
    double back[3] = {-m->middle[0], -m->middle[1], -m->middle[2]};
    place_point(
        &(placing){turned.scale, turned.rotate_x, turned.rotate_y, turned.rotate_z, .group = NULL},
        back);
    join_point(move, back, back);
    turned.translate = split_point(back, turned.translate_rest);
    return turned;
}

/* One edge of the picture. A point is inside it if the camera, looking at the origin, is at least
 * `up` * its height + `out` * its distance from the y axis away, from whichever side it looks. */
typedef struct {
    double up, out;
} picture_edge;

/* The least distance that keeps every corner of every triangle inside that edge. */
static double distance_needed(const placed_shape *model, picture_edge edge)
{
    double needed = -INFINITY;
    for (int n = 0; n < 3 * model->mesh->triangle_count; n++) {
        point3 p = corner_of(model, n);
        double own = edge.up * p.y + edge.out * sqrtf(p.x * p.x + p.z * p.z);
        needed = own > needed ? own : needed;
    }
    return needed;
}

/* As near as it can be, with the model in view all the way round an orbit. */
static void frame_model(camera *cam, const placed_shape *model, double elevation)
{
    double sine = sin_degrees(elevation), cosine = cos_degrees(elevation);
    double zoom = 1 / (FILLED * tan_degrees(FIELD_OF_VIEW / 2)),
           side_zoom = zoom / cam->aspect_ratio;
    picture_edge top = {sine + zoom * cosine, fabs(cosine - zoom * sine)},
                 bottom = {sine - zoom * cosine, cosine + zoom * sine},
                 side = {sine, sqrt(cosine * cosine + side_zoom * side_zoom)};

    /* Looking higher helps the top and harms the bottom, so look where they need the same. */
    double for_top = distance_needed(model, top), for_bottom = distance_needed(model, bottom);
    double height = (for_top - for_bottom) / (top.up - bottom.up);
    double distance =
        fmax(for_top - height * top.up, distance_needed(model, side) - height * side.up);

    cam->lookat = (float3){0, to_hundredths(height), 0};
    cam->lookfrom = (float3){to_hundredths(distance * cosine * sin_degrees(AZIMUTH)),
                             to_hundredths(height + distance * sine),
                             to_hundredths(distance * cosine * cos_degrees(AZIMUTH))};
    cam->focus_dist = to_hundredths(distance);
}

/* The camera, the ground and the lamp. */
static void resize_studio(scene *s, float factor)
{
    s->camera.lookfrom = times(s->camera.lookfrom, factor);
    s->camera.lookat = times(s->camera.lookat, factor);
    s->camera.focus_dist *= factor;
    for (int i = 1; i < s->object_count; i++) /* all settings of a quad or a sphere are lengths */
        for (int k = 0; k < SETTINGS_ROOM; k++)
            s->objects[i].settings[k] *= factor;
}

bool studio_place_model(scene *s, error *why)
{
    placing asked = s->objects[0].place;
    bool keeps_scale =
        asked.scale.x != OPEN_SCALE || asked.scale.y != OPEN_SCALE || asked.scale.z != OPEN_SCALE;
    if (!keeps_scale)
        asked.scale = (float3){1, 1, 1};
    if (!put_model(s, asked, why))
        return false;
    object_description alone = object_by_itself(&s->objects[0]);
    placed_shape model = placed_outline(&alone);
    aabb bounds = tight_bounds(&model);
    vec3 size = vec3_sub(bounds.max, bounds.min);
    float longest_side = largest_part(size), breadth = fmaxf(size.x, size.z);
    if (!(longest_side >= 4 / FAR && longest_side <= FAR))
        return FAILED(why, "%s: the model's size is %g, and it must be from %g to %g",
                      model.mesh->path, (double)longest_side, 4 / FAR, FAR);
    float fit = to_two_digits(MODEL_SIZE / longest_side);
    if (!put_model(s, standing_on_origin(model.mesh, asked, bounds, fit), why))
        return false;
    bool is_tall = size.y > 1.3f * breadth, is_low = size.y < 0.15f * breadth;
    if (is_tall && s->camera.aspect_ratio == USUAL_ASPECT)
        s->camera.aspect_ratio = 1;
    alone = object_at_site(&s->objects[0], &(scene_site){.is_moved = true});
    model = placed_outline(&alone);
    frame_model(&s->camera, &model, is_low ? 35 : 20);
    if (!keeps_scale)
        return true;
    resize_studio(s, 1 / fit);
    return put_model(s, standing_on_origin(model.mesh, asked, bounds, 1), why);
}
