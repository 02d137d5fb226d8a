#include "image/png_tags.h"

#include "image/integrity.h"

#include <string.h>

/* The numbers that ITU-T H.273 gives to curves, and a cICP chunk holds. */
enum {
    CODE_BT709 = 1,
    CODE_UNSPECIFIED = 2,
    CODE_GAMMA_22 = 4,
    CODE_GAMMA_28 = 5,
    CODE_BT601 = 6,
    CODE_LINEAR = 8,
    CODE_SRGB = 13,
    CODE_BT2020_10_BITS = 14,
    CODE_BT2020_12_BITS = 15
};

static bool curve_of_code(int code, transfer_curve *curve, error *why)
{
    switch (code) {
    case CODE_SRGB:
    case CODE_GAMMA_22: /* as in curve_of_gamma */
        *curve = SRGB_CURVE;
        return true;
    case CODE_LINEAR:
    case CODE_GAMMA_28:
        *curve = (transfer_curve){CURVE_POWER, code == CODE_LINEAR ? 1 : 2.8};
        return true;
    case CODE_BT709:
    case CODE_BT601:
    case CODE_BT2020_10_BITS:
    case CODE_BT2020_12_BITS:
        *curve = (transfer_curve){.kind = CURVE_BT709};
        return true;
    default:
        return FAILED(why,
                      "its cICP chunk names curve %d, which is not supported; save it as sRGB, or "
                      "as a .hdr or .pfm",
                      code);
    }
}

/* A gAMA chunk holds 100000 over the gamma. Editors such as ImageMagick write 1/2.2, rounded in
 * several ways, when they mean sRGB. */
static transfer_curve curve_of_gamma(uint32_t stored)
{
    if (stored == 0)
        return (transfer_curve){.kind = CURVE_UNTAGGED};
    if (stored >= 45000 && stored <= 46000)
        return SRGB_CURVE;
    return (transfer_curve){CURVE_POWER, 100000.0 / stored};
}

/* As the PNG standard ranks them: cICP, then sRGB, then gAMA. */
bool png_curve(const uint8_t *bytes, size_t size, transfer_curve *curve, error *why)
{
    enum { CURVE_CODE = 1, IS_FULL_RANGE = 3 };
    byte_span codes = png_chunk(bytes, size, "cICP"), gamma = png_chunk(bytes, size, "gAMA");
    if (codes.size == 4 && !codes.bytes[IS_FULL_RANGE])
        return FAILED(why, "its cICP chunk names video's narrow range, which is not supported; "
                           "save it with the full range");
    if (codes.size == 4 && codes.bytes[CURVE_CODE] != CODE_UNSPECIFIED)
        return curve_of_code(codes.bytes[CURVE_CODE], curve, why);
    *curve = png_has_chunk(bytes, size, "sRGB")
                 ? SRGB_CURVE
                 : curve_of_gamma(gamma.size == 4 ? big_endian(gamma.bytes, 4) : 0);
    return true;
}

void png_tag_as_srgb(buffer *out, size_t start)
{
    enum { HEADER_END = 33 };
    /* A length of 1, the type, the "perceptual" intent, and the checksum. */
    static const uint8_t chunk[] = {0, 0, 0, 1, 's', 'R', 'G', 'B', 0, 0xae, 0xce, 0x1c, 0xe9};
    size_t at = start + HEADER_END, end = out->size;
    buffer_append(out, chunk, sizeof chunk);
    if (out->failed)
        return;
    memmove(out->data + at + sizeof chunk, out->data + at, end - at);
    memcpy(out->data + at, chunk, sizeof chunk);
}
