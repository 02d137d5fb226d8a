#include "render/textures.h"

#include "base/memory.h"
#include "image/decode.h"
#include "platform/files.h"

#include <errno.h>
#include <stdlib.h>

/* Beside the program in a checkout or a build folder, or where it is installed. */
static bool find_earth_map(buffer *path, error *why)
{
    static const char *const folders[] = {"images", "../share/raytracer"};
    buffer home = {0};
    bool found = false;
    if (program_directory(&home)) {
        for (int i = 0; i < COUNT_OF(folders) && !found; i++) {
            path->size = 0;
            buffer_print(path, "%s/%s/earthmap.jpg", home.data, folders[i]);
            found = !path->failed && kind_of_path(path->data) != PATH_MISSING;
        }
    }
    buffer_free(&home);
    return found ||
           FAILED(why,
                  "images/earthmap.jpg is not beside the program; name a map with --earth FILE");
}

static bool load_texture(image_texture *tex, const char *earth, error *why)
{
    buffer own_map = {0};
    const char *path = tex->path ? tex->path : earth;
    image picture = {0}, bytes;
    bool loaded = (path || find_earth_map(&own_map, why)) &&
                  image_load(path ? path : own_map.data, &picture, &(image_oddities){0}, why);
    if (loaded && picture.kind != IMAGE_BYTES) {
        loaded = image_convert(&picture, IMAGE_BYTES, &bytes, why);
        image_free(&picture);
        picture = bytes;
    }
    if (loaded && path) { /* so that a dump of the scene finds it from anywhere */
        char *full = absolute_path(path);
        free(full ? tex->path : NULL);
        tex->path = full ? full : tex->path;
    }
    if (loaded)
        image_texture_fill(tex, picture.width, picture.height, picture.bytes);
    buffer_free(&own_map);
    return loaded;
}

bool load_image_textures(scene *s, const char *earth, error *why)
{
    /* A wrong name is a mistake even in a scene that has no earth. */
    if (earth && kind_of_path(earth) == PATH_MISSING)
        return FAILED(why, "cannot read '%s': %s", earth, strerror(ENOENT));
    for (int i = 0; i < s->texture_count && !s->failed; i++)
        if (s->textures[i].kind == TEXTURE_IMAGE && !load_texture(s->textures[i].image, earth, why))
            return false;
    return true;
}
