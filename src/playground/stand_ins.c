#include "playground/stand_ins.h"

#include "image/decode.h"
#include "platform/system.h"
#include "playground/reply.h"
#include "render/textures.h"

#include <stdlib.h>

static image earth_map;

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

bool has_earth_map(void)
{
    return earth_map.data != NULL;
}

EXPORT const char *set_earth_map(const uint8_t *bytes, size_t size)
{
    error why;
    return image_decode(bytes, size, READ_USUALLY, &earth_map, &(image_oddities){0}, &why)
               ? "{}"
               : error_reply(&why);
}

bool load_image_textures(scene *s, const char *earth, error *why)
{
    (void)earth;
    for (int i = 0; i < s->texture_count && !s->failed; i++) {
        if (s->textures[i].kind != TEXTURE_IMAGE)
            continue;
        if (!has_earth_map())
            return FAILED(why, "the earth map is not loaded");
        uint8_t *copy = malloc(image_values(&earth_map));
        if (!copy)
            return FAILED(why, "not enough memory for the earth map");
        memcpy(copy, earth_map.bytes, image_values(&earth_map));
        image_texture_fill(s->textures[i].image, earth_map.width, earth_map.height, copy);
    }
    return true;
}
