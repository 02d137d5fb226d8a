#include "check/reading.h"

#include "render/render.h"
#include "render/textures.h"

#include <stdlib.h>

void examination_free(examination *exam)
{
    free(exam->earth_map.bytes);
    exam->earth_map.bytes = NULL;
}

void *exam_zeroed(examination *exam, size_t count, size_t size)
{
    void *memory = exam->failed ? NULL : calloc(count + 1, size);
    if (!memory && !exam->failed)
        exam->failed = !FAILED(&exam->why, "not enough memory to check the picture");
    return memory;
}

void note_progress(examination *exam)
{
    exam->steps_taken++;
    if (exam->show_progress)
        exam->show_progress(exam->progress_context, exam->steps_taken / (exam->steps_taken + 2.0));
}

bool has_time(const examination *exam)
{
    return exam->rays < 250000000;
}

int shrink_for(const examination *exam, int most_width)
{
    int side =
        exam->picture->width > exam->picture->height ? exam->picture->width : exam->picture->height;
    return (side + most_width - 1) / most_width;
}

image shrunk_blank(examination *exam, int shrink)
{
    image blank = {0};
    error why;
    if (!image_create(&blank, exam->picture->width / shrink, exam->picture->height / shrink,
                      IMAGE_LINEAR, &why)) {
        exam->failed = true;
        exam->why = why;
        blank = (image){0};
    }
    return blank;
}

static value_place moved(const image *picture, const reading *r, int x, int y, int channel)
{
    value_place place = {x, y, channel, picture->width, picture->height};
    for (int i = 0; i < MISTAKE_COUNT; i++)
        if (r->mistakes.has[i] && known_mistakes[i].move)
            known_mistakes[i].move(&place);
    return place;
}

bool is_readable_as(const examination *exam, const reading *r)
{
    for (int i = 0; i < MISTAKE_COUNT && exam->picture->kind == IMAGE_LINEAR; i++)
        if (r->mistakes.has[i] && known_mistakes[i].decode)
            return false;
    return true;
}

void fill_decoding(const reading *r, float light[256])
{
    bool has_gamma = traits_of(r).has[HAS_GAMMA];
    for (int byte = 0; byte < 256; byte++) {
        float stored = ((float)byte + 0.5f) / 256;
        light[byte] = has_gamma ? stored * stored : stored;
        for (int i = 0; i < MISTAKE_COUNT; i++)
            if (r->mistakes.has[i] && known_mistakes[i].decode)
                light[byte] = known_mistakes[i].decode(stored);
    }
}

float level_of_light(const float light[256], float value)
{
    int below = 0;
    for (int step = 128; step > 0; step /= 2)
        below += below + step < 255 && light[below + step] <= value ? step : 0;
    return (float)below + 0.5f + (value - light[below]) / (light[below + 1] - light[below]);
}

image undo_writing(examination *exam, const reading *r, int shrink)
{
    const image *picture = exam->picture;
    float light[256];
    fill_decoding(r, light);
    /* Every move is a reflection, so one step along each axis tells all of it. */
    value_place origin = moved(picture, r, 0, 0, 0), next = moved(picture, r, 1, 1, 1);
    int step_x = next.x - origin.x, step_y = next.y - origin.y;
    image result = shrunk_blank(exam, shrink);
    for (int y = 0; y < result.height * shrink; y++) {
        for (int x = 0; x < result.width * shrink; x++) {
            size_t from = (size_t)(origin.y + y * step_y) * (size_t)picture->width +
                          (size_t)(origin.x + x * step_x);
            float *to = result.linear +
                        3 * ((size_t)(y / shrink) * (size_t)result.width + (size_t)(x / shrink));
            for (int channel = 0; channel < 3; channel++) {
                size_t at =
                    3 * from + (size_t)(origin.channel + channel * (next.channel - origin.channel));
                float value = picture->kind == IMAGE_LINEAR ? real_clamp(picture->linear[at], 0, 1)
                                                            : light[image_byte(picture, at)];
                to[channel] += value / (float)(shrink * shrink);
            }
        }
    }
    return result;
}

/* Decoding the map again would take longer than a small render does. */
static void lend_earth_map(examination *exam, scene *s)
{
    for (int i = 0; i < s->texture_count && !s->failed && !exam->failed; i++) {
        if (s->textures[i].kind != TEXTURE_IMAGE)
            continue;
        image_texture *own = s->textures[i].image;
        if (!exam->earth_map.bytes) {
            exam->failed = !load_image_textures(s, exam->earth, &exam->why);
            exam->earth_map = *own;
            exam->earth_map.path = NULL;
            exam->earth_map.light = NULL; /* the book's rtw_image keeps only bytes */
            free(own->light);
            own->light = NULL;
            own->bytes = NULL;
        }
        size_t size = (size_t)exam->earth_map.width * (size_t)exam->earth_map.height * 3;
        uint8_t *copy = exam->failed ? NULL : scene_allocated(s, malloc(size));
        if (copy)
            image_texture_fill(own, exam->earth_map.width, exam->earth_map.height,
                               memcpy(copy, exam->earth_map.bytes, size));
    }
}

void build_reading(examination *exam, const reading *r, scene *s)
{
    scene_start(s, r->source);
    mistakes_made = r->mistakes;
    r->scene->build(s);
    lend_earth_map(exam, s);
    move_camera(&s->camera, &r->move);
    for (int i = 0; i < s->object_count; i++)
        if (s->objects[i].place.rotate_y == r->unturned)
            s->objects[i].place.rotate_y = 0;
    if (r->has_background)
        s->camera.background = r->background;
    for (int i = 0; i < s->texture_count && r->scale != 0; i++)
        if (s->textures[i].kind == TEXTURE_NOISE)
            s->textures[i].noise.scale = r->scale;
    for (int i = 0; i < MISTAKE_COUNT && !s->failed && !exam->failed; i++) {
        if (r->mistakes.has[i] && known_mistakes[i].max_depth > 0)
            s->camera.max_depth = known_mistakes[i].max_depth;
        if (r->mistakes.has[i] && known_mistakes[i].alter)
            known_mistakes[i].alter(s);
    }
}

static float3 scaled(float3 v, double by)
{
    return vec3_lane(vec3_scale(vec3_of(v), (float)by), 0);
}

viewport viewport_of(const examination *exam, const reading *r, const scene *s, int shrink)
{
    int stride = exam->stride > 1 ? exam->stride : 1;
    double width = stride > 1 ? exam->full_width : exam->picture->width;
    double height = stride > 1 ? exam->full_height : exam->picture->height;
    double intended_aspect = s->camera.aspect_ratio;
    camera framed = s->camera;
    framed.image_width = (int)width;
    framed.aspect_ratio = width / (height + 0.5);
    viewport view = camera_initialize(&framed);

    /* The third edition divides by width - 1 and height - 1, and counts rows from the bottom. */
    if (r->mistakes.has[CHOICE_OLD_CAMERA]) {
        double across =
            fabs(width / intended_aspect - height) < 1 ? intended_aspect * height : width;
        vec3 corner = vec3_along(vec3_of(view.upper_left), vec3_of(view.pixel_delta_u),
                                 (float)((width - across) / 2));
        view.pixel_delta_u = scaled(view.pixel_delta_u, across / (width - 1));
        view.pixel_delta_v = scaled(view.pixel_delta_v, height / (height - 1));
        corner = vec3_sub(corner, vec3_of(view.pixel_delta_v));
        if (!view.antialiasing) /* its one ray goes through the pixel's lower left corner */
            corner = vec3_along(
                corner, vec3_sub(vec3_of(view.pixel_delta_v), vec3_of(view.pixel_delta_u)), 0.5f);
        view.upper_left = vec3_lane(corner, 0);
    }
    if (stride % 2 == 0) { /* the pixel that was kept lies just past the middle */
        vec3 diagonal = vec3_add(vec3_of(view.pixel_delta_u), vec3_of(view.pixel_delta_v));
        view.upper_left = vec3_lane(vec3_along(vec3_of(view.upper_left), diagonal, 0.5f), 0);
    }
    view.pixel_delta_u = scaled(view.pixel_delta_u, shrink * stride);
    view.pixel_delta_v = scaled(view.pixel_delta_v, shrink * stride);
    view.antialiasing |= shrink > 1;
    return view;
}

/* Frees the scene. */
static image render_scene(examination *exam, scene *s, const reading *r, int shrink, int samples,
                          uint32_t seed)
{
    /* Some mistakes trap rays. A rough render can do without the last bounces' little light. */
    const int rough_depth = 16;
    if (shrink > 1 && s->camera.max_depth > rough_depth)
        s->camera.max_depth = rough_depth;
    stage st = {0};
    film f = {0};
    image result = {0};
    /* Seeds of its own keep this noise apart from that of a picture that we drew ourselves. */
    render_job job = {&st, 0x5eed5eed + seed, wrong_kernel(), .threads = exam->threads};
    rect area = {0, 0, exam->picture->width / shrink, exam->picture->height / shrink};
    exam->failed = exam->failed || !stage_build(&st, s, job.kernel->lanes, &exam->why) ||
                   !film_create(&f, area, &exam->why);
    st.view = viewport_of(exam, r, s, shrink);
    pixel_margin = shrink == 1 && exam->stride > 1 ? 1 - 1 / (float)exam->stride : 0;
    exam->failed = exam->failed || !render_film(&job, &f, samples, NULL, NULL, &exam->why) ||
                   !film_develop(&f, &result, &exam->why);
    pixel_margin = 0;
    exam->rays += job.rays * (s->object_count > 1000 ? 4 : s->random.draws > 0 ? 2 : 1);
    film_free(&f);
    stage_free(&st);
    scene_free(s);
    return exam->failed ? shrunk_blank(exam, shrink) : result;
}

static image clipped(image picture)
{
    for (size_t i = 0; picture.data && i < image_values(&picture); i++)
        picture.linear[i] = real_clamp(picture.linear[i], 0, 1);
    return picture;
}

image render_unclipped(examination *exam, const reading *r, int shrink, int samples, uint32_t seed)
{
    scene s;
    build_reading(exam, r, &s);
    return render_scene(exam, &s, r, shrink, samples, seed);
}

image render_reading(examination *exam, const reading *r, int shrink, int samples, uint32_t seed)
{
    return clipped(render_unclipped(exam, r, shrink, samples, seed));
}

image render_plain(examination *exam, const reading *r, float grey_value, int shrink, int samples)
{
    scene s;
    build_reading(exam, r, &s);
    texture_id plain = solid_color(&s, grey_value, grey_value, grey_value);
    for (int i = 0; i < s.material_count; i++) {
        material_description *mat = &s.materials[i];
        bool has_texture = mat->settings.texture.index != NO_TEXTURE;
        if (grey_value == 0 && !has_texture) /* glass has a silhouette too */
            mat->kind = MATERIAL_LAMBERTIAN;
        if (grey_value == 0 || (has_texture && mat->kind != MATERIAL_DIFFUSE_LIGHT))
            mat->settings.texture = plain;
    }
    return clipped(render_scene(exam, &s, r, shrink, samples, 0));
}

image render_darker(examination *exam, const reading *r, float factor, int samples, uint32_t seed)
{
    scene s;
    build_reading(exam, r, &s);
    for (int i = 0; i < s.texture_count; i++)
        if (s.textures[i].kind == TEXTURE_SOLID)
            s.textures[i].solid_color = scaled(s.textures[i].solid_color, factor);
    bool is_patterned = s.texture_count > 0 && s.textures[0].kind == TEXTURE_NOISE;
    image drawn = clipped(render_scene(exam, &s, r, 1, samples, seed));
    if (!is_patterned)
        return drawn;
    /* Noise has no colour to change, so it is dimmed as much as plain grey would be. */
    image plain = render_plain(exam, r, 0.5f, 1, samples),
          dim = render_plain(exam, r, 0.5f * factor, 1, samples);
    for (size_t i = 0; !exam->failed && i < image_values(&drawn); i++)
        drawn.linear[i] *= dim.linear[i] / (plain.linear[i] + 1e-6f);
    image_free(&plain);
    image_free(&dim);
    return drawn;
}

image render_ground(examination *exam, const reading *r, int shrink)
{
    scene s;
    build_reading(exam, r, &s);
    material_id white = white_light(&s, 1), black = white_light(&s, 0);
    for (int i = 0; i < s.object_count; i++)
        s.objects[i].material = i == 0 ? white : black;
    s.camera.background = BLACK_BACKGROUND;
    return clipped(render_scene(exam, &s, r, shrink, 16, 0));
}
