#include "scene/studio.h"

#include "base/portable_math.h"
#include "scene/shorthand.h"
#include "scene/transform.h"

/* Whatever its own units, the model's longest side becomes about 2, and it stands on the origin. */
static const double MODEL_SIZE = 2, GROUND_GAP = 0.002;
static const double FIELD_OF_VIEW = 28, AZIMUTH = 35; /* degrees */
static const double FILLED = 0.94;                    /* of the picture's width or height */

bool studio_start(scene *s, const char *model_path, bool has_lamp, error *why)
{
    s->is_users_own = true;
    s->camera.image_width = 800;
    s->camera.samples_per_pixel = 32;
    s->camera.max_depth = 6;
    s->camera.vfov = (float)FIELD_OF_VIEW;
    s->camera.background = (background){.color = {0.36f, 0.39f, 0.45f}};
    s->render = (render_settings){true, SAMPLER_LATTICE, .clamp = 4,
                                  .finish = {.tone = TONE_SOFT, .encoding = ENCODING_SRGB}};

    hittable model;
    if (!mesh_object(s, model_path, false, (material_id){MESH_OWN_MATERIAL}, UNMOVED, &model, why))
        return false;
    add_object(s, model);
    add_quad(s, (float3){-100, (float)-GROUND_GAP, 100}, (float3){200, 0, 0}, (float3){0, 0, -200},
             matte(s, 0.3f, 0.3f, 0.3f));
    if (has_lamp) /* the camera looks down, so it never sees this */
        add_sphere(s, (float3){-7, 14, 12}, 4, diffuse_light(s, solid_color(s, 22, 20.5f, 18)));
    return !s->failed || FAILED(why, "%s", s->failure.message);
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

static placing standing_on_origin(const mesh *m, float longest_side)
{
    float scale = to_two_digits(MODEL_SIZE / longest_side);
    float3 foot = {(m->min.x + m->max.x) / 2, m->min.y, (m->min.z + m->max.z) / 2};
    /* Subtracting from 0 gives no -0. */
    return (placing){{scale, scale, scale},
                     .translate = {0 - scale * foot.x, 0 - scale * foot.y, 0 - scale * foot.z}};
}

/* One edge of the picture. A point is inside it if the camera, looking at the origin, is at least
 * `up` * its height + `out` * its distance from the y axis away, from whichever side it looks. */
typedef struct {
    double up, out;
} picture_edge;

/* The least distance that keeps every corner of every triangle inside that edge. */
static double distance_needed(const mesh *m, placing place, picture_edge edge)
{
    double needed = -INFINITY;
    for (int i = 0; i < m->triangle_count; i++) {
        for (int corner = 0; corner < 3; corner++) {
            float3 p = m->positions[m->triangles[i].position[corner]];
            double x = (double)p.x * place.scale.x + place.translate.x,
                   y = (double)p.y * place.scale.y + place.translate.y,
                   z = (double)p.z * place.scale.z + place.translate.z;
            double own = edge.up * y + edge.out * sqrt(x * x + z * z);
            needed = own > needed ? own : needed;
        }
    }
    return needed;
}

/* As near as it can be, with the model in view all the way round an orbit. */
static void frame_model(camera *cam, const mesh *m, placing place, double elevation)
{
    double sine = sin_degrees(elevation), cosine = cos_degrees(elevation);
    double zoom = 1 / (FILLED * tan_degrees(FIELD_OF_VIEW / 2)),
           side_zoom = zoom / cam->aspect_ratio;
    picture_edge top = {sine + zoom * cosine, fabs(cosine - zoom * sine)},
                 bottom = {sine - zoom * cosine, cosine + zoom * sine},
                 side = {sine, sqrt(cosine * cosine + side_zoom * side_zoom)};

    /* Looking higher helps the top and harms the bottom, so look where they need the same. */
    double for_top = distance_needed(m, place, top), for_bottom = distance_needed(m, place, bottom);
    double height = (for_top - for_bottom) / (top.up - bottom.up);
    double distance =
        fmax(for_top - height * top.up, distance_needed(m, place, side) - height * side.up);

    cam->lookat = (float3){0, to_hundredths(height), 0};
    cam->lookfrom = (float3){to_hundredths(distance * cosine * sin_degrees(AZIMUTH)),
                             to_hundredths(height + distance * sine),
                             to_hundredths(distance * cosine * cos_degrees(AZIMUTH))};
    cam->focus_dist = to_hundredths(distance);
}

bool studio_place_model(scene *s, error *why)
{
    const mesh *m = s->meshes[0];
    vec3 size = vec3_sub(vec3_of(m->max), vec3_of(m->min));
    float longest_side = largest_part(size), breadth = fmaxf(size.x, size.z);
    if (!(longest_side >= 4 / FAR && longest_side <= FAR))
        return FAILED(why, "%s: the model's size is %g, and it must be from %g to %g", m->path,
                      (double)longest_side, 4 / FAR, FAR);
    placing place = standing_on_origin(m, longest_side);
    bool is_tall = size.y > 1.3f * breadth, is_low = size.y < 0.15f * breadth;
    s->camera.aspect_ratio = is_tall ? 1 : 1.25;
    frame_model(&s->camera, m, place, is_low ? 35 : 20);
    return mesh_object(s, m->path, false, (material_id){MESH_OWN_MATERIAL}, place, &s->objects[0],
                       why);
}
