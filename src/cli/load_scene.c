/* From a request to its scene. */
#include "base/words.h"
#include "cli/request.h"
#include "platform/files.h"
#include "render/textures.h"
#include "scene_file/scene_file.h"
#include "scenes/catalog.h"

enum { TEST_WIDTH = 96, TEST_SAMPLES = 16, FRAMES_A_SECOND = 24 };

static bool names_a_file(const char *label)
{
    return ends_with_ignoring_case(label, ".yaml") || ends_with_ignoring_case(label, ".yml") ||
           ends_with_ignoring_case(label, ".json") || strchr(label, '/') ||
           strcmp(label, "-") == 0 || kind_of_path(label) == PATH_FILE;
}

/* A numbered scene is changed by way of its own dump. */
static bool build_scene(const request *asked, scene *s, error *why)
{
    const catalog_entry *entry = catalog_find(asked->book, asked->scene, why);
    buffer text = {0};
    if (entry) {
        scene_start(s, asked->source);
        entry->build(s);
        if (asked->change_count == 0 || s->failed)
            return true;
        dump_scene(s, &text);
        scene_free(s);
    }
    scene_source from = {asked->scene, asked->changes, asked->change_count,
                         asked->frame, asked->frames,  asked->has_source ? &asked->source : NULL};
    bool built = (entry || (names_a_file(asked->scene) &&
                            read_file(asked->scene, MAX_SCENE_FILE, &text, why))) &&
                 read_scene(&text, &from, s, why);
    buffer_free(&text);
    return built;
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
    if (asked->has_background)
        cam->background = asked->background;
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

bool request_load_scene(const request *asked, scene *s, error *why)
{
    if (!build_scene(asked, s, why))
        return false;
    override_camera(asked, &s->camera);
    scene_set_time(s, (float)((asked->has_time ? asked->time : s->time) +
                              asked->frame / (double)FRAMES_A_SECOND));
    if (window_fits(asked, &s->camera, why) && load_image_textures(s, asked->earth, why))
        return true;
    scene_free(s);
    return false;
}
