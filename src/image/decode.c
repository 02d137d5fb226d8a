#include "image/decode.h"

#include "image/integrity.h"
#include "image/netpbm.h"
#include "platform/files.h"

#include <stb_image.h>
#include <string.h>

static bool starts_with(const uint8_t *bytes, size_t size, const char *start)
{
    return size >= strlen(start) && memcmp(bytes, start, strlen(start)) == 0;
}

/* Radiance HDR rounds down, so a value stands for the middle of its step. stb gives the bottom. */
static void add_half_steps(image *picture)
{
    picture->shares_exponents = true;
    for (size_t pixel = 0; pixel < image_values(picture) / 3; pixel++) {
        float half = image_exponent_step(picture, pixel) / 2;
        for (size_t i = 3 * pixel; i < 3 * pixel + 3; i++)
            picture->linear[i] += half;
    }
}

static bool decode_with_stb(const uint8_t *bytes, size_t size, image *result, error *why)
{
    int length = (int)size, *width = &result->width, *height = &result->height, channels;
    if (starts_with(bytes, size, "#?R")) {
        result->kind = IMAGE_LINEAR;
        result->linear = stbi_loadf_from_memory(bytes, length, width, height, &channels, 3);
        if (result->linear)
            add_half_steps(result);
    } else if (stbi_is_16_bit_from_memory(bytes, length)) {
        result->kind = IMAGE_WORDS;
        result->words = stbi_load_16_from_memory(bytes, length, width, height, &channels, 3);
    } else {
        result->bytes = stbi_load_from_memory(bytes, length, width, height, &channels, 3);
    }
    const char *reason = stbi_failure_reason();
    return result->data || FAILED(why, "it cannot be decoded (%s)", reason ? reason : "damaged");
}

static bool decode_text(const uint8_t *bytes, size_t size, image *result, image_oddities *odd,
                        error *why)
{
    buffer text = {0};
    text_to_utf8(bytes, size, &text);
    bool decoded = text.failed
                       ? FAILED(why, "not enough memory")
                       : netpbm_decode((const uint8_t *)text.data, text.size, result, odd, why);
    buffer_free(&text);
    return decoded;
}

bool image_decode(const uint8_t *bytes, size_t size, image *result, image_oddities *odd, error *why)
{
    *result = (image){0};
    *odd = (image_oddities){.encoding = text_encoding_of(bytes, size)};
    if (starts_with(bytes, size, "\x89PNG"))
        return png_is_whole(bytes, size, why) && decode_with_stb(bytes, size, result, why);
    odd->is_lossy = starts_with(bytes, size, "\xff\xd8");
    if (odd->is_lossy)
        return jpeg_is_whole(bytes, size, why) && decode_with_stb(bytes, size, result, why);
    if (starts_with(bytes, size, "#?R"))
        return hdr_is_whole(bytes, size, why) && decode_with_stb(bytes, size, result, why);
    if (starts_with(bytes, size, "BM"))
        return bmp_is_whole(bytes, size, &odd->is_unsupported, why) &&
               decode_with_stb(bytes, size, result, why);
    if (has_tga_header(bytes, size))
        return tga_is_whole(bytes, size, &odd->is_unsupported, why) &&
               decode_with_stb(bytes, size, result, why);
    if (odd->encoding != TEXT_PLAIN)
        return decode_text(bytes, size, result, odd, why);
    return netpbm_decode(bytes, size, result, odd, why);
}

bool image_load(const char *path, image *result, image_oddities *odd, error *why)
{
    buffer content = {0};
    *result = (image){0};
    bool loaded = read_file(path, MAX_PICTURE_FILE, &content, why);
    if (loaded && !image_decode((const uint8_t *)content.data, content.size, result, odd, why))
        loaded = FAILED(why, "cannot read '%s': %s", path, why->message);
    buffer_free(&content);
    return loaded;
}

void describe_oddities(const image_oddities *odd, buffer *out)
{
    const struct {
        size_t count;
        const char *what;
    } counts[] = {{odd->too_low, "below 0 clamped"},
                  {odd->too_high, "above the maximum clamped"},
                  {odd->not_numbers, "not a number, read as 0"},
                  {odd->fractions, "with a fraction rounded down"}};
    if (odd->encoding == TEXT_UTF16)
        buffer_print(
            out,
            "read as UTF-16, which > writes in Windows PowerShell; most viewers will refuse it");
    if (odd->encoding == TEXT_UTF8_BOM)
        buffer_print(out, "skipped a UTF-8 byte order mark (BOM); most viewers will refuse it");
    if (odd->had_crlf_in_pixels)
        buffer_print(out, "%sundid the CRLF that text mode put among the pixels",
                     out->size ? "; " : "");
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        if (counts[i].count > 0)
            buffer_print(out, "%s%zu value%s %s", out->size ? "; " : "", counts[i].count,
                         counts[i].count == 1 ? "" : "s", counts[i].what);
}
