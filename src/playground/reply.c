#include "playground/reply.h"

#include "base/escape.h"
#include "image/encode.h"

static buffer json, bytes;

buffer *new_reply(void)
{
    json.size = 0;
    return &json;
}

const char *error_reply(const error *why)
{
    buffer_print(new_reply(), "{\"error\": ");
    print_json_text(&json, why->message);
    buffer_print(&json, "}");
    return json.data;
}

const char *text_reply(buffer *text)
{
    buffer *out = new_reply();
    print_json_text(out, text->data);
    bool has_failed = text->failed || out->failed;
    buffer_free(text);
    return has_failed ? error_reply(&(error){"not enough memory"}) : out->data;
}

const char *picture_reply(image *picture)
{
    size_t count = image_values(picture) / 3 * 4;
    buffer_free(&bytes);
    char *rgba = buffer_reserve(&bytes, count);
    for (size_t i = 0; rgba && i < count; i++)
        rgba[i] = (char)(i % 4 == 3 ? 255 : image_byte(picture, i / 4 * 3 + i % 4));
    buffer_print(new_reply(), "{\"width\": %d, \"height\": %d}", picture->width, picture->height);
    image_free(picture);
    return rgba ? json.data : error_reply(&(error){"not enough memory for the picture"});
}

EXPORT const char *reply_bytes(void)
{
    return bytes.data;
}

/* A browser may disturb what is read back from a canvas, so the saved file is made here. */
EXPORT const char *encode_png(const uint8_t *rgba, int width, int height)
{
    image picture;
    error why;
    if (!image_create(&picture, width, height, IMAGE_BYTES, &why))
        return error_reply(&why);
    for (size_t i = 0; i < image_values(&picture); i++)
        picture.bytes[i] = rgba[i / 3 * 4 + i % 3];
    buffer_free(&bytes);
    bool encoded = image_encode(&picture, FILE_PNG, &bytes, &why);
    image_free(&picture);
    buffer_print(new_reply(), "{\"size\": %zu}", bytes.size);
    return encoded ? json.data : error_reply(&why);
}
