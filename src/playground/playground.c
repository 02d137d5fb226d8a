/* What the page calls: the program's own C, compiled to WebAssembly. Calls that give
 * text give JSON, which lasts until the next call. */
#include "base/escape.h"
#include "base/memory.h"
#include "check/check.h"
#include "inspect/chapter_noise.h"
#include "inspect/path_report.h"
#include "inspect/working.h"
#include "platform/system.h"
#include "render/render.h"
#include "render/textures.h"
#include "scene_file/format.h"

#include <stdlib.h>

#define EXPORT __attribute__((visibility("default")))

typedef struct {
    scene scene;
    stage stage;
    film film;
} view;

static view views[2]; /* a step, and the one before it */
static image earth_map;
static buffer reply, rgba;

/* A worker is one thread, with no clock and no files. These stand in for src/platform. */
bool parallel_for(int count, int threads, parallel_task *task, void *context, error *why)
{
    (void)threads, (void)why;
    for (int index = 0; index < count; index++)
        task(context, index, 0);
    return true;
}

double seconds_now(void)
{
    return 0;
}

bool load_image_textures(scene *s, const char *path, error *why)
{
    (void)path;
    for (int i = 0; i < s->texture_count && !s->failed; i++) {
        if (s->textures[i].kind != TEXTURE_IMAGE)
            continue;
        uint8_t *copy = earth_map.data ? malloc(image_values(&earth_map)) : NULL;
        if (!copy)
            return FAILED(why, "the earth map is not loaded");
        memcpy(copy, earth_map.bytes, image_values(&earth_map));
        image_texture_fill(s->textures[i].image, earth_map.width, earth_map.height, copy);
    }
    return true;
}

static const char *text_reply(const char *key, const char *text)
{
    reply.size = 0;
    buffer_print(&reply, "{\"%s\": ", key);
    print_json_text(&reply, text);
    buffer_print(&reply, "}");
    return reply.data;
}

static void fill_rgba(const image *picture)
{
    rgba.size = 0;
    char *to = buffer_reserve(&rgba, image_values(picture) / 3 * 4);
    for (size_t i = 0; to && i < image_values(picture) / 3 * 4; i++)
        to[i] = (char)(i % 4 == 3 ? 255 : image_byte(picture, i / 4 * 3 + i % 4));
}

EXPORT const char *last_pixels(void)
{
    return rgba.data;
}

EXPORT const char *set_earth(const uint8_t *bytes, size_t size)
{
    error why;
    return image_decode(bytes, size, &earth_map, &(image_oddities){0}, &why)
               ? "{}"
               : text_reply("error", why.message);
}

/* The scenes, with their sizes and the values that their first texture lets a reader change. */
EXPORT const char *list_scenes(void)
{
    static const char *const keys[] = {"scale", "octaves", "turbulence"};
    reply.size = 0;
    for (int i = 0; i < second_book.scene_count; i++) {
        scene s;
        scene_start(&s, generator_of(RAND_MSVC));
        second_book.scenes[i].build(&s);
        const noise_texture *noise = &s.textures[0].noise;
        buffer_print(
            &reply,
            "%s{\"number\": \"%s\", \"name\": \"%s\", \"section\": \"%s\", \"summary\": \"%s\", "
            "\"aspect\": %.17g, \"width\": %d, \"samples\": %d, \"usesRand\": %d, \"values\": {",
            i ? "," : "[", second_book.scenes[i].number, second_book.scenes[i].name,
            second_book.scenes[i].section, second_book.scenes[i].summary, s.camera.aspect_ratio,
            s.camera.image_width, s.camera.samples_per_pixel, s.random.draws > 0);
        for (int k = 0;
             k < 3 && s.textures[0].kind == TEXTURE_NOISE && step_has_key(noise->step, keys[k]);
             k++)
            buffer_print(&reply, "%s\"%s\": %g", k ? ", " : "", keys[k],
                         k == 0   ? noise->scale
                         : k == 1 ? (float)noise->octaves
                                  : noise->turbulence);
        buffer_print(&reply, "}}%s", i + 1 == second_book.scene_count ? "]" : "");
        scene_free(&s);
    }
    return reply.data;
}

/* A value that is NaN stays as the scene has it. */
EXPORT const char *open_view(int slot, const char *label, const char *rand, int width, double scale,
                             double octaves, double turbulence)
{
    view *v = &views[slot];
    error why;
    generator source;
    film_free(&v->film);
    stage_free(&v->stage);
    scene_free(&v->scene);
    const catalog_entry *entry = catalog_find(NEXT_WEEK, label, &why);
    if (!entry || !generator_parse(rand, &source, &why))
        return text_reply("error", why.message);
    scene_start(&v->scene, source);
    entry->build(&v->scene);
    v->scene.camera.image_width = width;
    if (!v->scene.failed && v->scene.textures[0].kind == TEXTURE_NOISE) {
        noise_texture *noise = &v->scene.textures[0].noise;
        noise->scale = isnan(scale) ? noise->scale : (float)scale;
        noise->octaves = isnan(octaves) ? noise->octaves : (int)octaves;
        noise->turbulence = isnan(turbulence) ? noise->turbulence : (float)turbulence;
    }
    bool opened =
        load_image_textures(&v->scene, NULL, &why) &&
        stage_build(&v->stage, &v->scene, kernel_for(isa_best())->lanes, &why) &&
        film_create(&v->film, (rect){0, 0, width, camera_image_height(&v->scene.camera)}, &why);
    return opened ? "{}" : text_reply("error", why.message);
}

/* Brings some rows from `first` samples to `end`. last_pixels then has them. */
EXPORT const char *render_rows(int slot, int y, int rows, int first, int end)
{
    view *v = &views[slot];
    render_job job = {&v->stage, 0, kernel_for(isa_best()), .threads = 1};
    film band = {{0, y, v->film.area.width, rows},
                 end,
                 v->film.sums + (size_t)y * (size_t)v->film.area.width};
    image picture;
    error why;
    if (!render_samples(&job, &band, band.area, first, end - first, &why) ||
        !film_develop(&band, &picture, &why))
        return text_reply("error", why.message);
    fill_rgba(&picture);
    image_free(&picture);
    return "{}";
}

static void print_noise_at(const noise_texture *noise, float3 at, buffer *out)
{
    static const chapter_function functions[STEP_COUNT] = {
        CHAPTER_BLOCKS,  CHAPTER_BLOCKS,     CHAPTER_TRILINEAR,  CHAPTER_HERMITE,   CHAPTER_HERMITE,
        CHAPTER_VECTORS, CHAPTER_TURBULENCE, CHAPTER_TURBULENCE, CHAPTER_TURBULENCE};
    static noise_working working;
    double scale = noise->step == STEP_MARBLE || noise->step < STEP_FREQUENCY ? 1 : noise->scale;
    chapter_explain(noise->noise, functions[noise->step],
                    (double[]){scale * at.x, scale * at.y, scale * at.z}, &working);
    buffer_print(out, "the noise at the first hit%s\n",
                 noise->step >= STEP_TURBULENCE ? ", first octave" : "");
    print_working(&working, out);
    buffer_print(out, "\n");
}

EXPORT const char *explain_pixel(int x, int y)
{
    const scene *s = &views[0].scene;
    buffer path = {0}, text = {0};
    first_landing first;
    error why;
    if (!report_path(s, (path_choice){.x = x, .y = y}, &path, &first, &why))
        return text_reply("error", why.message);
    int index = first.object == NO_OBJECT
                    ? NO_TEXTURE
                    : material_of(s, &s->objects[first.object])->settings.texture.index;
    const texture *tex = index == NO_TEXTURE ? NULL : &s->textures[index];
    if (tex && tex->kind == TEXTURE_NOISE && tex->noise.step != STEP_TILED)
        print_noise_at(&tex->noise, first.p, &text);
    buffer_append(&text, path.data, path.size);
    const char *answer = text_reply("text", text.data);
    buffer_free(&path);
    buffer_free(&text);
    return answer;
}

/* The search draws every scene. Without the map it gets a plain globe, and then it can judge any
 * scene that has no earth. */
static bool diagnose_without_earth(examination *exam, diagnosis *d)
{
    static const uint8_t sea[3] = {90, 100, 130};
    uint8_t *copy = malloc(sizeof sea);
    if (!copy)
        return FAILED(&exam->why, "not enough memory");
    image_texture_fill(&exam->earth_map, 1, 1, memcpy(copy, sea, sizeof sea));
    if (!diagnose(exam, NULL, d))
        return false;
    if (d->verdict == VERDICT_NOT_RECOGNISED)
        return FAILED(&exam->why, "it may show the earth, and the earth map is not loaded");
    scene s;
    scene_start(&s, d->best.source);
    d->best.scene->build(&s);
    bool is_judged = load_image_textures(&s, NULL, &exam->why);
    scene_free(&s);
    return is_judged;
}

/* Without `judges` it gives the size, and last_pixels has the picture. With it, check's verdict. */
EXPORT const char *read_picture(const uint8_t *bytes, size_t size, bool judges)
{
    image picture;
    image_oddities odd;
    diagnosis d;
    examination exam = {&picture, .threads = 1};
    if (!image_decode(bytes, size, &picture, &odd, &exam.why))
        return text_reply("error", exam.why.message);
    exam.is_lossy = odd.is_lossy;
    exam.too_high = odd.too_high;
    reply.size = 0;
    if (!judges) {
        fill_rgba(&picture);
        buffer_print(&reply, "{\"width\": %d, \"height\": %d}", picture.width, picture.height);
    } else if (earth_map.data ? diagnose(&exam, NULL, &d) : diagnose_without_earth(&exam, &d)) {
        diagnosis_as_json(&d, &odd, &reply);
    } else {
        text_reply("error", exam.why.message);
    }
    examination_free(&exam);
    image_free(&picture);
    return reply.data;
}
