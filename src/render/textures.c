#include "render/textures.h"

#include "base/memory.h"
#include "image/decode.h"
#include "platform/files.h"
#include "production/lights/sky_map.h"
#include "production/mesh/mesh.h"
#include "production/textures/image_with_alpha.h"
#include "render/own_files.h"

#include <errno.h>
#include <stdlib.h>

enum { MOST_IMAGES = 64 };

/* Negative light counts as none. */
static float allowed_light(float light)
{
    return light > 0 ? light : 0;
}

/* NULL if memory runs out. */
static float *light_of(const image *picture)
{
    size_t count = image_values(picture);
    float *light = malloc(count * sizeof *light);
    for (size_t i = 0; light && i < count; i++)
        light[i] = allowed_light(image_linear(picture, i));
    return light;
}

static void take_as_srgb(image_texture *tex)
{
    for (int byte = 0; byte < 256; byte++)
        tex->linear[byte] = (float)curve_to_light(SRGB_CURVE, byte / 255.0);
}

static void remark_on(const char *path, const image_oddities *odd, buffer *remarks)
{
    buffer text = {0};
    describe_oddities(odd, &text);
    if (text.size > 0)
        buffer_print(remarks, "%s: %s\n", path, text.data);
    buffer_free(&text);
}

/* A sky may be huge, so it takes over the floats and has no bytes. */
static void take_light(image_texture *tex, image *picture)
{
    for (size_t i = 0, count = image_values(picture); i < count; i++)
        picture->linear[i] = allowed_light(picture->linear[i]);
    image_texture_fill(tex, picture->width, picture->height, NULL);
    tex->light = picture->linear;
    picture->linear = NULL;
    image_free(picture);
}

static bool is_too_bright(const image *picture)
{
    const float brightest = 1e24f; /* far past any sun, and still finite at the greatest strength */
    for (size_t i = 0; picture->kind == IMAGE_LINEAR && i < image_values(picture); i++)
        if (picture->linear[i] > brightest)
            return true;
    return false;
}

/* From a model that holds it, or else from the disk. */
static bool load_picture(const scene *s, const char *path, image *picture, image_oddities *odd,
                         error *why)
{
    for (int i = 0; i < s->mesh_count; i++) {
        for (int k = 0; k < s->meshes[i]->held_count; k++) {
            const held_file *held = &s->meshes[i]->held_files[k];
            if (strcmp(held->path, path) == 0)
                return image_decode(held->content.data, held->content.size, READ_FULLY, picture,
                                    odd, why) ||
                       FAILED(why, "cannot read '%s': %s", path, why->message);
        }
    }
    return image_load(path, READ_USUALLY, picture, odd, why);
}

static bool read_pixels(const scene *s, image_texture *tex, const char *path, bool is_sky,
                        buffer *remarks, error *why)
{
    image picture, bytes;
    image_oddities odd;
    if (!load_picture(s, path, &picture, &odd, why))
        return false;
    if (is_too_bright(&picture)) {
        image_free(&picture);
        return FAILED(why, "'%s' holds light above 10^24, which is the most that can be drawn",
                      path);
    }
    remark_on(path, &odd, remarks);
    if (is_sky && picture.kind == IMAGE_LINEAR) {
        take_light(tex, &picture);
        return true;
    }
    bool has_own_light = picture.kind == IMAGE_LINEAR || !is_usual_curve(picture.curve);
    bool loaded = image_convert(&picture, IMAGE_BYTES, &bytes, why);
    if (loaded)
        image_texture_fill(tex, bytes.width, bytes.height, bytes.bytes);
    if (loaded && !tex->is_earth)
        take_as_srgb(tex);
    if (loaded && has_own_light) {
        tex->light = light_of(&picture);
        loaded = tex->light || FAILED(why, "not enough memory for '%s'", path);
    }
    if (loaded && !is_sky) {
        ((image_with_alpha *)tex)->alpha = picture.alpha;
        picture.alpha = NULL;
    }
    image_free(&picture);
    return loaded;
}

/* The files that have been read, so that each is read once, whatever names lead to it. */
typedef struct {
    const scene *scene;
    file_identity files[MOST_IMAGES];
    const image_texture *owners[MOST_IMAGES];
    int count;
} image_shelf;

static bool find_pixels(image_texture *tex, const char *path, image_shelf *shelf, buffer *remarks,
                        error *why)
{
    file_identity file = identify_file(path);
    for (int i = 0; i < shelf->count; i++) {
        if (is_same_identity(file, shelf->files[i]) &&
            tex->is_earth == shelf->owners[i]->is_earth) {
            char *own_path = tex->path;
            *(image_with_alpha *)tex = *(const image_with_alpha *)shelf->owners[i];
            tex->path = own_path;
            tex->is_borrowed = true;
            return true;
        }
    }
    if (shelf->count == MOST_IMAGES)
        return FAILED(why, "the limit is %d different images, and '%s' is one more", MOST_IMAGES,
                      path);
    shelf->files[shelf->count] = file;
    shelf->owners[shelf->count++] = tex;
    return read_pixels(shelf->scene, tex, path, false, remarks, why);
}

/* So that a dump of the scene finds it from anywhere. */
static void name_in_full(image_texture *tex, const char *path)
{
    char *full = absolute_path(path);
    if (!full)
        return;
    free(tex->path);
    tex->path = full;
}

static bool load_sky(const scene *s, buffer *remarks, error *why)
{
    sky_map *sky = s->sky;
    if (!read_pixels(s, &sky->image, sky->image.path, true, remarks, why))
        return false;
    name_in_full(&sky->image, sky->image.path);
    return sky_map_prepare(sky, why);
}

static bool load_texture(image_texture *tex, const char *earth, image_shelf *shelf, buffer *remarks,
                         error *why)
{
    buffer own_map = {0};
    const char *path = tex->path ? tex->path : earth;
    bool loaded = (path || find_earth_map(&own_map, why)) &&
                  find_pixels(tex, path ? path : own_map.data, shelf, remarks, why);
    if (loaded && path)
        name_in_full(tex, path);
    buffer_free(&own_map);
    return loaded;
}

bool load_image_textures_remarking(scene *s, const char *earth, buffer *remarks, error *why)
{
    /* A wrong name is a mistake even in a scene that has no earth. */
    if (earth && kind_of_path(earth) == PATH_MISSING)
        return FAILED(why, "cannot read '%s': %s", earth, strerror(ENOENT));
    image_shelf shelf = {.scene = s};
    for (int i = 0; i < s->texture_count && !s->failed; i++)
        if (s->textures[i].kind == TEXTURE_IMAGE &&
            !load_texture(s->textures[i].image, earth, &shelf, remarks, why))
            return false;
    return !s->sky || load_sky(s, remarks, why);
}

bool load_image_textures(scene *s, const char *earth, error *why)
{
    buffer remarks = {0};
    bool loaded = load_image_textures_remarking(s, earth, &remarks, why);
    buffer_free(&remarks);
    return loaded;
}
