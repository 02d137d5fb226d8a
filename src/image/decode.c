#include "image/decode.h"

#include "image/exr.h"
#include "image/formats.h"
#include "image/integrity.h"
#include "image/netpbm.h"
#include "image/orientation.h"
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

/* The gAMA chunk holds 100000 over the exponent. An sRGB chunk overrules it. */
static double png_stated_gamma(const uint8_t *bytes, size_t size)
{
    enum { LEAST_USUAL = 45000, MOST_USUAL = 46000 }; /* the ways in which 1/2.2 is rounded */
    byte_span chunk = png_chunk(bytes, size, "gAMA");
    uint32_t stored = chunk.size == 4 ? big_endian(chunk.bytes, 4) : 0;
    bool is_usual = stored == 0 || (stored >= LEAST_USUAL && stored <= MOST_USUAL);
    return is_usual || png_has_chunk(bytes, size, "sRGB") ? 0 : 100000.0 / stored;
}

static bool decode_jpeg(const uint8_t *bytes, size_t size, image *result, error *why)
{
    byte_span exif;
    return jpeg_is_whole(bytes, size, &exif, why) &&
           stb_decode(bytes, size, ALPHA_DROPPED, result, why) && turn_upright(result, exif, why);
}

static bool decode_png(const uint8_t *bytes, size_t size, bool fully, image *result,
                       image_oddities *odd, error *why)
{
    enum { COLOR_TYPE = 25, WITH_ALPHA = 4 };
    if (!png_is_whole(bytes, size, why))
        return false;
    odd->is_unsupported = fully && png_has_chunk(bytes, size, "acTL");
    if (odd->is_unsupported)
        return FAILED(why, "an animated PNG is not supported");
    bool has_alpha =
        (size > COLOR_TYPE && bytes[COLOR_TYPE] & WITH_ALPHA) || png_has_chunk(bytes, size, "tRNS");
    alpha_use alpha = fully && has_alpha ? ALPHA_KEPT : ALPHA_DROPPED;
    bool decoded = stb_decode(bytes, size, alpha, result, why);
    result->stated_gamma = png_stated_gamma(bytes, size);
    return decoded && turn_upright(result, png_chunk(bytes, size, "eXIf"), why);
}

static bool decode(const uint8_t *bytes, size_t size, bool fully, image *result,
                   image_oddities *odd, error *why)
{
    file_format format = format_by_content(bytes, size);
    alpha_use alpha = fully ? ALPHA_KEPT : ALPHA_DROPPED;
    *result = (image){0};
    *odd =
        (image_oddities){.is_lossy = format == FILE_JPEG, .is_unsupported = format == FILE_FOREIGN};
    switch (format) {
    case FILE_PNG:
        return decode_png(bytes, size, fully, result, odd, why);
    case FILE_JPEG:
        return decode_jpeg(bytes, size, result, why);
    case FILE_HDR:
        return hdr_is_whole(bytes, size, why) && stb_decode_hdr(bytes, size, result, why);
    case FILE_EXR:
        return exr_decode(bytes, size, fully, result, odd, why);
    case FILE_BMP:
        return bmp_is_whole(bytes, size, &odd->is_unsupported, why) &&
               stb_decode(bytes, size, alpha, result, why);
    case FILE_TGA:
        alpha = fully && !tga_declares_alpha(bytes) ? ALPHA_KEPT_UNLESS_ZERO : alpha;
        return tga_is_whole(bytes, size, &odd->is_unsupported, why) &&
               stb_decode(bytes, size, alpha, result, why);
    default:
        odd->encoding = text_encoding_of(bytes, size);
        return (odd->encoding == TEXT_PLAIN ? netpbm_decode : decode_text)(bytes, size, result, odd,
                                                                           why);
    }
}

bool image_decode(const uint8_t *bytes, size_t size, image *result, image_oddities *odd, error *why)
{
    bool decoded = decode(bytes, size, false, result, odd, why);
    free(result->value_classes);
    result->value_classes = NULL;
    return decoded;
}

bool image_decode_fully(const buffer *file, image *result, image_oddities *odd, error *why)
{
    return decode((const uint8_t *)file->data, file->size, true, result, odd, why);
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
