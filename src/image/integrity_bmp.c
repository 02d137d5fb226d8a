/* A BMP is two headers, a palette or bit masks, and rows that are padded to four bytes. */
#include "image/integrity.h"

enum { FILE_HEADER = 14, OS2_HEADER = 12, PLAIN_HEADER = 40, V4_HEADER = 108, V5_HEADER = 124 };
enum { UNCOMPRESSED = 0, BIT_MASKS = 3, MASKS_AT = 54 };

typedef struct {
    uint32_t header, pixels_at, depth, compression, packed_size;
    int64_t width, height;
} bmp_layout;

static bmp_layout read_layout(const uint8_t *bytes)
{
    bmp_layout bmp = {.pixels_at = little_endian(bytes + 10, 4),
                      .header = little_endian(bytes + 14, 4)};
    size_t field = bmp.header == OS2_HEADER ? 2 : 4;
    int64_t height = (int32_t)little_endian(bytes + 18 + field, field);
    bmp.width = (int32_t)little_endian(bytes + 18, field);
    bmp.height = height < 0 ? -height : height;
    bmp.depth = little_endian(bytes + 20 + 2 * field, 2);
    if (bmp.header >= PLAIN_HEADER) {
        bmp.compression = little_endian(bytes + 30, 4);
        bmp.packed_size = little_endian(bytes + 34, 4);
    }
    return bmp;
}

static bool is_compressed(const bmp_layout *bmp)
{
    return bmp->compression != UNCOMPRESSED && bmp->compression != BIT_MASKS;
}

static uint64_t row_size(const bmp_layout *bmp)
{
    return ((uint64_t)bmp->width * bmp->depth + 31) / 32 * 4;
}

static bool has_deep_channel(const uint8_t *bytes, const bmp_layout *bmp)
{
    for (size_t channel = 0; channel < (bmp->header == PLAIN_HEADER ? 3U : 4U); channel++) {
        int bits = 0;
        for (uint32_t mask = little_endian(bytes + MASKS_AT + 4 * channel, 4); mask; mask >>= 1)
            bits += (int)(mask & 1);
        if (bits > 8)
            return true;
    }
    return false;
}

static const char *unsupported_feature(const uint8_t *bytes, const bmp_layout *bmp)
{
    uint32_t header = bmp->header, depth = bmp->depth;
    bool has_masks = bmp->compression == BIT_MASKS;
    if (is_compressed(bmp))
        return "compression";
    if (header != PLAIN_HEADER && header != V4_HEADER && header != V5_HEADER &&
        !(header == OS2_HEADER && depth == 24))
        return "this kind of header";
    if (depth != 1 && depth != 4 && depth != 8 && depth != 16 && depth != 24 && depth != 32)
        return "this number of bits";
    if (depth > 8 &&
        bmp->pixels_at != FILE_HEADER + header + (has_masks && header == PLAIN_HEADER ? 12 : 0))
        return "a gap before its pixels";
    return has_masks && depth > 8 && has_deep_channel(bytes, bmp) ? "over 8 bits a channel" : NULL;
}

/* stb would take such a colour from memory that it never filled. */
static bool stays_in_palette(const uint8_t *bytes, const bmp_layout *bmp)
{
    uint32_t entries = (bmp->pixels_at - FILE_HEADER - bmp->header) / 4, depth = bmp->depth;
    for (int64_t y = 0; y < bmp->height; y++) {
        const uint8_t *row = bytes + bmp->pixels_at + (uint64_t)y * row_size(bmp);
        for (uint32_t bit = 0; bit < bmp->width * depth; bit += depth)
            if (((uint32_t)row[bit / 8] >> (8 - depth - bit % 8) & ((1U << depth) - 1)) >= entries)
                return false;
    }
    return true;
}

bool bmp_is_whole(const uint8_t *bytes, size_t size, bool *unsupported, error *why)
{
    if (size < 30 || little_endian(bytes + 14, 4) > size - FILE_HEADER)
        return file_is_cut_short("BMP", size, why);
    bmp_layout bmp = read_layout(bytes);
    if (bmp.header < OS2_HEADER || bmp.pixels_at < FILE_HEADER + bmp.header)
        return FAILED(why, "the BMP's header is damaged");
    if (!image_size_is_allowed(bmp.width, bmp.height, why))
        return false;
    uint64_t needed = is_compressed(&bmp) ? bmp.packed_size : row_size(&bmp) * (uint64_t)bmp.height;
    if (bmp.pixels_at + needed > size)
        return file_is_cut_short("BMP", size, why);
    const char *feature = unsupported_feature(bytes, &bmp);
    *unsupported = feature;
    if (feature)
        return FAILED(why, "a BMP with %s is not supported", feature);
    return bmp.depth > 8 || stays_in_palette(bytes, &bmp) ||
           FAILED(why, "the BMP is damaged: a pixel is not in its palette");
}
