/* A scene as the reader has set it: its rows of pixels, and the account of one pixel. */
#include "base/escape.h"
#include "inspect/path_report.h"
#include "playground/reply.h"
#include "playground/scene_list.h"
#include "render/session.h"
#include "render/textures.h"
#include "scene/formula_texture.h"
#include "scenes/catalog.h"

static session views[2]; /* the scene, and the step that it is compared with */

/* A number that is NaN stays as the scene has it. */
static void change_noise(noise_texture *noise, double scale, double octaves, double turbulence)
{
    if (!noise)
        return;
    noise->scale = isnan(scale) ? noise->scale : (float)scale;
    noise->octaves = isnan(octaves) ? noise->octaves : (int)octaves;
    noise->turbulence = isnan(turbulence) ? noise->turbulence : (float)turbulence;
}

/* Opening a view takes this call, perhaps set_formula, and then prepare_view. */
EXPORT const char *load_view(int slot, int book, const char *label, const char *rand, double scale,
                             double octaves, double turbulence)
{
    session *view = &views[slot];
    error why;
    session_close(view);
    *view = (session){.job = {.kernel = kernel_for(isa_best()), .threads = 1}};
    if (!build_listed_scene(book, label, rand, &view->scene, &why))
        return error_reply(&why);
    change_noise(noise_texture_of(&view->scene), scale, octaves, turbulence);
    return load_image_textures(&view->scene, NULL, &why) ? "{}" : error_reply(&why);
}

EXPORT const char *set_formula(int slot, const char *text)
{
    error why;
    return replace_noise_textures(&views[slot].scene, &(formula_source){.text = text}, &why)
               ? "{}"
               : error_reply(&why);
}

EXPORT const char *prepare_view(int slot, int width, double time, bool samples_lights)
{
    session *view = &views[slot];
    error why;
    view->scene.camera.image_width = width;
    scene_set_time(&view->scene, (float)time);
    rect whole = {0, 0, width, camera_image_height(&view->scene.camera)};
    view->scene.render.samples_lights = samples_lights;
    if (samples_lights)
        choose_sampler_for_lights(&view->scene);
    choose_integrator(&view->scene);
    return session_prepare(view, whole, &why) ? "{}" : error_reply(&why);
}

/* Adds those samples to a part of the picture, and develops it. */
static bool expose(session *view, film *part, int first, int count, image *picture, error *why)
{
    bool fine = render_samples(&view->job, part, part->area, first, count, why) &&
                film_develop(part, picture, why);
    film_drop_excess(part); /* a pixel that has some is white on the page without it */
    if (!fine)
        return false;
    picture->skips_gamma = !view->scene.camera.gamma;
    return true;
}

/* Brings some rows from `first` samples to `end`. */
EXPORT const char *render_rows(int slot, int y, int rows, int first, int end)
{
    session *view = &views[slot];
    int width = view->film.area.width;
    film band = {{0, y, width, rows}, end, .sums = view->film.sums + (size_t)y * (size_t)width};
    image picture;
    error why;
    return expose(view, &band, first, end - first, &picture, &why) ? picture_reply(&picture)
                                                                   : error_reply(&why);
}

/* What the formula has had to draw as black so far, or null. */
EXPORT const char *complaint_of_view(int slot)
{
    const scene *s = &views[slot].scene;
    const char *complaint = NULL;
    for (int i = 0; i < s->texture_count && !complaint; i++)
        if (formula_of(&s->textures[i]))
            complaint = formula_complaint(formula_of(&s->textures[i]));
    buffer *out = new_reply();
    print_json_text(out, complaint);
    return out->data;
}

/* The mean of some of a pixel's paths, as light and as the bytes of a picture. */
EXPORT const char *pixel_colour(int slot, int x, int y, int first, int count)
{
    film pixel = {{x, y, 1, 1}, count, .sums = &(pixel_sum){0}};
    image mean;
    error why;
    if (!expose(&views[slot], &pixel, first, count, &mean, &why))
        return error_reply(&why);
    buffer *out = new_reply();
    buffer_print(out, "{\"light\": [%g, %g, %g], \"bytes\": [%d, %d, %d], \"hasGamma\": %s}",
                 (double)mean.linear[0], (double)mean.linear[1], (double)mean.linear[2],
                 image_byte(&mean, 0), image_byte(&mean, 1), image_byte(&mean, 2),
                 mean.skips_gamma ? "false" : "true");
    image_free(&mean);
    return out->data;
}

static bool has_noise_texture(const scene *s, int object)
{
    int index = object == NO_OBJECT ? NO_TEXTURE
                                    : material_of(s, &s->objects[object])->settings.texture.index;
    return index != NO_TEXTURE && s->textures[index].kind == TEXTURE_NOISE;
}

/* What --trace-pixel prints, and where the path first lands if that is on the chapter's noise. Also
 * how many of the pixel's `samples` rays from the camera hit nothing. */
EXPORT const char *trace_pixel(int slot, int x, int y, int sample, int samples)
{
    const session *view = &views[slot];
    stage st;
    error why;
    if (!stage_build(&st, &view->scene, 1, &why))
        return error_reply(&why);
    buffer text = {0};
    first_landing first;
    bool is_told = report_path(&st, (path_choice){0, x, y, sample}, &text, &first, &why);
    buffer *out = new_reply();
    buffer_print(out, "{\"misses\": %d, \"text\": ",
                 count_camera_misses(&st, (path_choice){0, x, y, samples - 1}));
    print_json_text(out, text.data);
    if (has_noise_texture(&view->scene, first.object))
        buffer_print(out, ", \"onNoise\": [%.9g, %.9g, %.9g]", (double)first.p.x, (double)first.p.y,
                     (double)first.p.z);
    buffer_print(out, "}");
    buffer_free(&text);
    stage_free(&st);
    return is_told ? out->data : error_reply(&why);
}
