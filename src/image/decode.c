#include "image/decode.h"

#include "image/exr.h"
#include "image/formats.h"
#include "image/integrity.h"
#include "image/netpbm.h"
#include "image/orientation.h"
#include "image/png_tags.h"
#include "image/radiance.h"
#include "image/stb_decode.h"
#include "platform/files.h"

#include <stdlib.h>
#include <string.h>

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

static bool decode_jpeg(const uint8_t *bytes, size_t size, image *result, error *why)
{
    byte_span exif;
    return jpeg_is_whole(bytes, size, &exif, why) &&
           stb_decode(bytes, size, ALPHA_DROPPED, result, why) && turn_upright(result, exif, why);
}

static bool decode_png(const uint8_t *bytes, size_t size, thoroughness how, image *result,
                       image_oddities *odd, error *why)
{
    enum { COLOR_TYPE = 25, WITH_ALPHA = 4 };
    if (!png_is_whole(bytes, size, why))
        return false;
    odd->is_unsupported = how == READ_FULLY && png_has_chunk(bytes, size, "acTL");
    if (odd->is_unsupported)
        return FAILED(why, "an animated PNG is not supported");
    transfer_curve curve = {.kind = CURVE_UNTAGGED};
    odd->is_unsupported = how != READ_BARE && !png_curve(bytes, size, &curve, why);
    if (odd->is_unsupported)
        return false;
    bool has_alpha =
        (size > COLOR_TYPE && bytes[COLOR_TYPE] & WITH_ALPHA) || png_has_chunk(bytes, size, "tRNS");
    alpha_use alpha = how != READ_BARE && has_alpha ? ALPHA_KEPT : ALPHA_DROPPED;
    return stb_decode(bytes, size, alpha, result, why) && image_tag(result, curve, why) &&
           turn_upright(result, png_chunk(bytes, size, "eXIf"), why);
}

static bool decode(const uint8_t *bytes, size_t size, thoroughness how, image *result,
                   image_oddities *odd, error *why)
{
    file_format format = format_by_content(bytes, size);
    alpha_use alpha = how == READ_BARE ? ALPHA_DROPPED : ALPHA_KEPT;
    *result = (image){0};
    *odd =
        (image_oddities){.is_lossy = format == FILE_JPEG, .is_unsupported = format == FILE_FOREIGN};
    switch (format) {
    case FILE_PNG:
        return decode_png(bytes, size, how, result, odd, why);
    case FILE_JPEG:
        return decode_jpeg(bytes, size, result, why);
    case FILE_HDR:
        return radiance_decode(bytes, size, result, why);
    case FILE_EXR:
        return exr_decode(bytes, size, how != READ_BARE, result, odd, why);
    case FILE_BMP:
        return bmp_is_whole(bytes, size, &odd->is_unsupported, why) &&
               stb_decode(bytes, size, alpha, result, why);
    case FILE_TGA:
        alpha = how != READ_BARE && !tga_declares_alpha(bytes) ? ALPHA_KEPT_UNLESS_ZERO : alpha;
        return tga_is_whole(bytes, size, &odd->is_unsupported, why) &&
               stb_decode(bytes, size, alpha, result, why);
    default:
        odd->encoding = text_encoding_of(bytes, size);
        return (odd->encoding == TEXT_PLAIN ? netpbm_decode : decode_text)(bytes, size, result, odd,
                                                                           why);
    }
}

bool image_decode(const void *bytes, size_t size, thoroughness how, image *result,
                  image_oddities *odd, error *why)
{
    bool decoded = decode(bytes, size, how, result, odd, why);
    if (how != READ_FULLY) {
        free(result->value_classes);
        result->value_classes = NULL;
    }
    return decoded;
}

bool image_load(const char *path, thoroughness how, image *result, image_oddities *odd, error *why)
{
    buffer content = {0};
    *result = (image){0};
    bool loaded = read_file(path, MAX_PICTURE_FILE, &content, why);
    if (loaded && !image_decode(content.data, content.size, how, result, odd, why))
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
    const struct {
        bool holds;
        const char *what;
    } facts[] = {{odd->had_crlf_in_pixels, "undid the CRLF that text mode put among the pixels"},
                 {odd->has_more_pictures, "read the first of its pictures"},
                 {odd->has_unread_parts, "read only its main picture"},
                 {odd->has_other_primaries, "took its primaries for sRGB's, which they are not"}};
    if (odd->encoding == TEXT_UTF16)
        buffer_print(
            out,
            "read as UTF-16, which > writes in Windows PowerShell; most viewers will refuse it");
    if (odd->encoding == TEXT_UTF8_BOM)
        buffer_print(out, "skipped a UTF-8 byte order mark (BOM); most viewers will refuse it");
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++)
        if (facts[i].holds)
            buffer_print(out, "%s%s", out->size ? "; " : "", facts[i].what);
    if (odd->divisor != 0)
        buffer_print(out, "%sdivided its values by %g, the scale in its header",
                     out->size ? "; " : "", odd->divisor);
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++)
        if (counts[i].count > 0)
            buffer_print(out, "%s%zu value%s %s", out->size ? "; " : "", counts[i].count,
                         counts[i].count == 1 ? "" : "s", counts[i].what);
}
