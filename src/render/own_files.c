#include "render/own_files.h"

#include "platform/files.h"

#include <string.h>

static bool find_own_file(const char *const folders[2], const char *name, const char *extension,
                          buffer *path)
{
    buffer home = {0};
    bool found = false;
    if (program_directory(&home)) {
        for (int i = 0; i < 2 && !found; i++) {
            path->size = 0;
            buffer_print(path, "%s/%s/%s.%s", home.data, folders[i], name, extension);
            found = !path->failed && kind_of_path(path->data) != PATH_MISSING;
        }
    }
    buffer_free(&home);
    return found;
}

bool find_earth_map(buffer *path, error *why)
{
    static const char *const folders[] = {"images", "../share/raytracer"};
    return find_own_file(folders, "earthmap", "jpg", path) ||
           FAILED(why,
                  "images/earthmap.jpg is not beside the program; name a map with --earth FILE");
}

bool is_own_sky(const char *name)
{
    return strcmp(name, "afternoon") == 0 || strcmp(name, "sunset") == 0;
}

bool find_own_sky(const char *name, buffer *path, error *why)
{
    static const char *const folders[] = {"scenes/skies", "../share/raytracer/scenes/skies"};
    return find_own_file(folders, name, "hdr", path) ||
           FAILED(why, "scenes/skies/%s.hdr is not beside the program; give --background its path",
                  name);
}
