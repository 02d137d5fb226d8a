/* A TGA is a header, a name, a palette and the pixels, which may come in runs. */
#include "image/integrity.h"

enum { NAME_LENGTH, HAS_PALETTE, TYPE, PALETTE_START, PALETTE_LENGTH = 5, PALETTE_DEPTH = 7 };
enum { WIDTH = 12, HEIGHT = 14, DEPTH = 16, DESCRIPTOR, HEADER_SIZE };
enum { INDEXED = 1, TRUE_COLOR, GREY, IN_RUNS = 8 };                   /* in the type */
enum { ALPHA_BITS = 0x0f, RIGHT_TO_LEFT = 0x10, INTERLEAVING = 0xc0 }; /* in the descriptor */

static bool is_color_depth(int bits)
{
    return bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

bool has_tga_header(const uint8_t *bytes, size_t size)
{
    if (size < HEADER_SIZE || bytes[HAS_PALETTE] > 1 || bytes[DESCRIPTOR] & INTERLEAVING ||
        (bytes[DESCRIPTOR] & ALPHA_BITS) > 8)
        return false;
    int type = bytes[TYPE] & ~IN_RUNS, depth = bytes[DEPTH];
    bool has_entries = little_endian(bytes + PALETTE_LENGTH, 2) > 0;
    if (bytes[HAS_PALETTE] ? !has_entries || !is_color_depth(bytes[PALETTE_DEPTH]) : has_entries)
        return false;
    if (type == TRUE_COLOR)
        return is_color_depth(depth);
    return (type == GREY || (type == INDEXED && has_entries)) && (depth == 8 || depth == 16);
}

bool tga_declares_alpha(const uint8_t *header)
{
    return header[DESCRIPTOR] & ALPHA_BITS;
}

static bool has_unusual_palette(const uint8_t *bytes)
{
    return bytes[HAS_PALETTE] &&
           ((bytes[TYPE] & ~IN_RUNS) != INDEXED || little_endian(bytes + PALETTE_START, 2) > 0);
}

static const char *unsupported_feature(const uint8_t *bytes)
{
    int type = bytes[TYPE] & ~IN_RUNS;
    int color_depth = bytes[type == INDEXED ? PALETTE_DEPTH : DEPTH];
    if (bytes[DESCRIPTOR] & RIGHT_TO_LEFT)
        return "rows from right to left";
    if (has_unusual_palette(bytes))
        return "an unusual palette";
    if (type != GREY && color_depth == 16 && tga_declares_alpha(bytes))
        return "one bit of alpha";
    return NULL;
}

static bool pixels_are_whole(const uint8_t *bytes, size_t size, size_t pixels, error *why)
{
    size_t entries = little_endian(bytes + PALETTE_LENGTH, 2), step = (bytes[DEPTH] + 7U) / 8;
    size_t at = entries * ((bytes[PALETTE_DEPTH] + 7U) / 8) + HEADER_SIZE + bytes[NAME_LENGTH];
    while (pixels > 0) {
        size_t count = pixels, stored = pixels;
        if (bytes[TYPE] & IN_RUNS && at < size) {
            count = (bytes[at] & 127U) + 1;
            stored = bytes[at++] & 128 ? 1 : count;
        }
        if (at > size || stored * step > size - at)
            return file_is_cut_short("TGA", size, why);
        if (count > pixels)
            return FAILED(why, "the TGA is damaged: the run at byte %zu is too long", at - 1);
        for (size_t i = 0; entries > 0 && i < stored; i++)
            if (little_endian(bytes + at + i * step, step) >= entries)
                return FAILED(why, "the TGA is damaged: a pixel is not in its palette");
        at += stored * step;
        pixels -= count;
    }
    return true;
}

bool tga_is_whole(const uint8_t *bytes, size_t size, bool *unsupported, error *why)
{
    if (!has_tga_header(bytes, size))
        return FAILED(why, "it has no TGA header");
    uint32_t width = little_endian(bytes + WIDTH, 2), height = little_endian(bytes + HEIGHT, 2);
    if (!image_size_is_allowed(width, height, why))
        return false;
    const char *feature = unsupported_feature(bytes);
    if (!has_unusual_palette(bytes) && !pixels_are_whole(bytes, size, (size_t)width * height, why))
        return false;
    *unsupported = feature;
    return !feature || FAILED(why, "a TGA with %s is not supported", feature);
}
