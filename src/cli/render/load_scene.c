/* From a request to its scene. */
#include "base/checksum.h"
#include "base/words.h"
#include "cli/common/finish_options.h"
#include "cli/common/messages.h"
#include "cli/render/request.h"
#include "cli/render/texture_option.h"
#include "platform/files.h"
#include "production/lights/sky_map.h"
#include "render/meshes.h"
#include "render/textures.h"
#include "scene/file/scene_file.h"
#include "scene/formula_texture.h"
#include "scene/models/import.h"
#include "scene/orbit.h"
#include "scene/studio.h"
#include "scenes/catalog.h"

enum { TEST_WIDTH = 96, TEST_SAMPLES = 16, FRAMES_A_SECOND = 24 };

static bool names_a_file(const char *label)
{
    return ends_with_ignoring_case(label, ".yaml") || ends_with_ignoring_case(label, ".yml") ||
           ends_with_ignoring_case(label, ".json") || strchr(label, '/') ||
           strcmp(label, "-") == 0 || kind_of_path(label) == PATH_FILE;
}

/* The last two are only refused, as models. */
static bool names_a_model(const char *label)
{
    return ends_with_ignoring_case(label, ".obj") || import_format_of(label) != NOT_IMPORTED ||
           ends_with_ignoring_case(label, ".3ds") || ends_with_ignoring_case(label, ".blend");
}

/* A pipe can be read only once, and each frame reads the scene again. */
static bool read_scene_text(const char *path, buffer *text, error *why)
{
    static buffer piped;
    static bool is_drained;
    if (strcmp(path, "-") != 0 && kind_of_path(path) != PATH_STREAM)
        return read_file(path, MAX_SCENE_FILE, text, why);
    if (!is_drained && !read_file(path, MAX_SCENE_FILE, &piped, why))
        return false;
    is_drained = true;
    buffer_append(text, piped.size ? piped.data : "", piped.size);
    return !text->failed || FAILED(why, "not enough memory for the scene");
}

/* Whether a --set turns or dims the sky that --background names. */
static bool adjusts_own_sky(const request *asked)
{
    for (int i = 0; asked->sky && i < asked->change_count; i++) {
        const char *key = asked->changes[i];
        key += strncmp(key, "camera.", strlen("camera.")) == 0 ? strlen("camera.") : 0;
        if (strncmp(key, "background.", strlen("background.")) == 0)
            return true;
    }
    return false;
}

static bool read_changed_scene(const request *asked, const buffer *text, bool is_unseen, scene *s,
                               error *why)
{
    /* Such a --set needs a sky to work on. override_background gives that its file. */
    const char *changes[1 + MAX_CHANGES] = {"camera.background={type: image, file: later}"};
    int added = adjusts_own_sky(asked) ? 1 : 0;
    memcpy(changes + added, asked->changes, sizeof asked->changes);
    scene_source from = {
        asked->scene,          changes,       added + asked->change_count,
        asked->frame,          asked->frames, asked->has_source ? &asked->source : NULL,
        .is_unseen = is_unseen};
    return read_scene(text, &from, s, why);
}

/* A scene that has no file is changed by way of its own dump. */
static bool change_built_scene(const request *asked, scene *s, error *why)
{
    if (asked->change_count == 0 || s->failed)
        return true;
    buffer text = {0};
    dump_scene(s, &text);
    scene_free(s);
    bool is_changed = read_changed_scene(asked, &text, true, s, why);
    buffer_free(&text);
    return is_changed;
}

/* A --set that is wrong is reported later, when it is made in earnest. */
static bool foresee_changes(const request *asked, scene *s, error *why)
{
    if (asked->change_count == 0)
        return true;
    scene changed;
    buffer text = {0};
    dump_scene(s, &text);
    bool is_changed = read_changed_scene(asked, &text, true, &changed, why);
    buffer_free(&text);
    if (!is_changed)
        return true;
    bool has_followed = studio_follow(s, &changed, why);
    scene_free(&changed);
    return has_followed;
}

/* A picture of a sky has a light of its own, so it takes the lamp's place. */
static bool build_studio(const request *asked, scene *s, buffer *remarks, error *why)
{
    scene_start(s, asked->source);
    buffer repeated = {0}; /* a change has the model read again */
    bool is_built = studio_start(s, asked->scene, !asked->sky, why) &&
                    foresee_changes(asked, s, why) &&
                    load_meshes(s, asked->change_count > 0 ? &repeated : remarks, why) &&
                    studio_place_model(s, why);
    buffer_free(&repeated);
    if (!is_built)
        scene_free(s);
    return is_built;
}

static bool build_scene(const request *asked, scene *s, buffer *remarks, error *why)
{
    const catalog_entry *entry = catalog_find(asked->book, asked->scene, why);
    if (entry) {
        scene_start(s, asked->source);
        entry->build(s);
        if (asked->render.samples_lights)
            choose_sampler_for_lights(s);
        return change_built_scene(asked, s, why);
    }
    if (names_a_model(asked->scene))
        return build_studio(asked, s, remarks, why) && change_built_scene(asked, s, why);
    buffer text = {0};
    bool is_built = names_a_file(asked->scene) && read_scene_text(asked->scene, &text, why) &&
                    read_changed_scene(asked, &text, false, s, why);
    buffer_free(&text);
    return is_built;
}

static bool build_textured_scene(request asked, scene *s, buffer *remarks, error *why)
{
    if (!asked.texture)
        return build_scene(&asked, s, remarks, why);
    formula_source source = {.text = asked.texture};
    if (!take_formula_settings(&asked, &source, why) || !build_scene(&asked, s, remarks, why))
        return false;
    if (replace_noise_textures(s, &source, why))
        return true;
    scene_free(s);
    return FAILED(why, "--texture: %s", why->message);
}

static void override_camera(const request *asked, camera *cam)
{
    if (asked->test_preset) {
        cam->image_width = TEST_WIDTH;
        cam->samples_per_pixel = TEST_SAMPLES;
    }
    if (asked->width)
        cam->image_width = asked->width;
    if (asked->samples)
        cam->samples_per_pixel = asked->samples;
    if (asked->depth)
        cam->max_depth = asked->depth;
}

static void override_background(const request *asked, scene *s)
{
    background *behind = &s->camera.background;
    if (!asked->has_background)
        return;
    sky_entry sky = SKY_DEFAULTS;
    if (s->sky && adjusts_own_sky(asked))
        sky = (sky_entry){NULL, s->sky->rotate_y, s->sky->strength};
    sky_map_free(s->sky);
    s->sky = NULL;
    *behind = asked->background;
    if (asked->sky)
        s->sky = scene_allocated(s, sky_map_create(asked->sky, sky.rotate_y, sky.strength));
}

static void override_render(const request *asked, render_settings *how)
{
    const render_settings *wanted = &asked->render;
    if (wanted->integrator != INTEGRATOR_COUNT)
        how->integrator = wanted->integrator;
    if (wanted->integrator == INTEGRATOR_BOOK || asked->no_light_sampling)
        how->samples_lights = false;
    how->samples_lights |= wanted->samples_lights;
    if (wanted->sampler != SAMPLER_COUNT)
        how->sampler = wanted->sampler;
    if (!isnan(wanted->clamp))
        how->clamp = wanted->clamp;
    how->finish = finish_as_asked(how->finish, wanted->finish);
}

scene_still still_of(const scene *s)
{
    const double *rest = s->lookfrom_rest;
    return (scene_still){s->time, s->camera.lookfrom, {rest[0], rest[1], rest[2]}};
}

void request_set_frame(const request *asked, scene_still first, scene *s)
{
    scene_set_time(s, (float)((asked->has_time ? asked->time : first.time) +
                              asked->frame / (double)FRAMES_A_SECOND));
    s->camera.lookfrom = first.lookfrom;
    memcpy(s->lookfrom_rest, first.lookfrom_rest, sizeof s->lookfrom_rest);
    if (asked->orbit)
        camera_orbit(s, 360.0 * asked->frame / asked->frames);
}

rect request_window(const request *asked, const camera *cam)
{
    return asked->crop.width ? asked->crop
                             : (rect){0, 0, cam->image_width, camera_image_height(cam)};
}

static bool window_fits(const request *asked, const camera *cam, error *why)
{
    int width = cam->image_width, height = camera_image_height(cam);
    rect window = request_window(asked, cam);
    if (window.x + window.width > width || window.y + window.height > height)
        return FAILED(why, "%s lies outside the %dx%d picture",
                      asked->traces_pixel ? "--trace-pixel" : "--crop", width, height);
    if (asked->traced_sample >= cam->samples_per_pixel)
        return FAILED(why, "--sample is counted from 0, and there are only %d",
                      cam->samples_per_pixel);
    return image_size_is_allowed(width, height, why);
}

static bool load_files(const request *asked, scene *s, buffer *remarks, error *why)
{
    return (s->failed || load_meshes(s, remarks, why)) &&
           load_image_textures_remarking(s, asked->earth, remarks, why);
}

/* With --set the whole scene is validated here already, where the setting can be named. */
static bool load_scene(const request *asked, bool validates, scene *s, buffer *remarks, error *why)
{
    if (!build_textured_scene(*asked, s, remarks, why))
        return false;
    override_camera(asked, &s->camera);
    override_background(asked, s);
    override_render(asked, &s->render);
    s->is_integrator_named |= asked->render.integrator != INTEGRATOR_COUNT;
    if (asked->change_count > 0 || asked->sky || asked->render.samples_lights ||
        asked->render.clamp > 0)
        choose_integrator(s);
    bool is_loaded = window_fits(asked, &s->camera, why) && load_files(asked, s, remarks, why);
    if (is_loaded) /* an orbit asks where the meshes are */
        request_set_frame(asked, still_of(s), s);
    if (is_loaded && (!validates || scene_validate(s, why)))
        return true;
    scene_free(s);
    return false;
}

/* Takes settings away from the end until the error goes. NULL if it is there without any. */
static const char *setting_to_blame(request fewer, const error *why)
{
    while (fewer.change_count-- > 0) {
        scene s;
        error other;
        buffer remarks = {0};
        bool loaded = load_scene(&fewer, true, &s, &remarks, &other);
        buffer_free(&remarks);
        if (loaded)
            scene_free(&s);
        if (loaded || strcmp(other.message, why->message) != 0)
            return fewer.changes[fewer.change_count];
    }
    return NULL;
}

static void name_setting_and_frame(const request *asked, error *why)
{
    if (strncmp(why->message, "--", 2) != 0) { /* it names no option yet */
        const char *setting = setting_to_blame(*asked, why);
        if (!setting)
            return;
        error_describe(why, "--set %.200s: %s", setting, why->message);
    }
    if (asked->frames)
        error_describe(why, "frame %d: %s", asked->frame, why->message);
}

/* The same remarks are not made again for each frame. */
static void note_once(const buffer *remarks)
{
    static uint64_t noted;
    uint64_t hash = hash_bytes(0, remarks->data, remarks->size);
    for (size_t at = 0; hash != noted && at < remarks->size;) {
        size_t length = strcspn(remarks->data + at, "\n");
        note("%.*s", (int)length, remarks->data + at);
        at += length + 1;
    }
    noted = remarks->size ? hash : noted;
}

bool request_load_scene(const request *asked, scene *s, error *why)
{
    buffer remarks = {0};
    bool loaded = load_scene(asked, asked->change_count > 0, s, &remarks, why);
    if (loaded)
        note_once(&remarks);
    else
        name_setting_and_frame(asked, why);
    buffer_free(&remarks);
    return loaded;
}
