#include "image/decode.h"

#include "image/integrity.h"
#include "platform/files.h"

#include <stb_image.h>
#include <string.h>

enum { MAX_PICTURE_FILE = 2000 << 20 }; /* stb counts bytes in an int */

static bool starts_with(const uint8_t *bytes, size_t size, const char *start)
{
    return size >= strlen(start) && memcmp(bytes, start, strlen(start)) == 0;
}

static bool decode_with_stb(const uint8_t *bytes, size_t size, image *result, error *why)
{
    int channels;
    result->kind = IMAGE_BYTES;
    result->data =
        stbi_load_from_memory(bytes, (int)size, &result->width, &result->height, &channels, 3);
    return result->data || FAILED(why, "it cannot be decoded (%s)", stbi_failure_reason());
}

bool image_decode(const uint8_t *bytes, size_t size, image *result, error *why)
{
    *result = (image){0};
    if (starts_with(bytes, size, "\x89PNG"))
        return png_is_whole(bytes, size, why) && decode_with_stb(bytes, size, result, why);
    if (starts_with(bytes, size, "\xff\xd8"))
        return jpeg_is_whole(bytes, size, why) && decode_with_stb(bytes, size, result, why);
    return FAILED(why, size ? "it is not a PNG or JPEG picture" : "it is empty");
}

bool image_load(const char *path, image *result, error *why)
{
    buffer content = {0};
    bool loaded = read_file(path, MAX_PICTURE_FILE, &content, why);
    if (loaded && !image_decode((const uint8_t *)content.data, content.size, result, why))
        loaded = FAILED(why, "cannot read '%s': %s", path, why->message);
    buffer_free(&content);
    return loaded;
}
