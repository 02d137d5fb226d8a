#include "extras/sky_map.h"

#include "base/memory.h"

#include <stdlib.h>

sky_map *sky_map_create(const char *path, float rotate_y, float strength)
{
    sky_map *sky = malloc(sizeof *sky);
    if (!sky)
        return NULL;
    *sky = (sky_map){.image.path = copy_of_text(path), .rotate_y = rotate_y, .strength = strength};
    if (sky->image.path)
        return sky;
    free(sky);
    return NULL;
}

bool sky_map_prepare(sky_map *sky, error *why)
{
    return sky->image.width > 0 || FAILED(why, "the sky '%s' has no pixels", sky->image.path);
}

void sky_map_free(sky_map *sky)
{
    if (!sky)
        return;
    free(sky->image.path);
    free(sky->image.bytes);
    free(sky->image.light);
    free(sky);
}
