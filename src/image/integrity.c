#include "image/integrity.h"

#include "base/checksum.h"

#include <string.h>

static uint32_t big_endian(const uint8_t *bytes, int count)
{
    uint32_t value = 0;
    for (int i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

static bool cut_short(const char *format, size_t size, error *why)
{
    return FAILED(why, "the %s is cut short or damaged: it ends at byte %zu, with more to come",
                  format, size);
}

/* After the signature come chunks: length, type, data and a checksum. */
bool png_is_whole(const uint8_t *bytes, size_t size, error *why)
{
    if (size >= 24 && memcmp(bytes + 12, "IHDR", 4) == 0 &&
        !image_size_is_allowed(big_endian(bytes + 16, 4), big_endian(bytes + 20, 4), why))
        return false;
    for (size_t at = 8; at + 12 <= size;) {
        size_t length = big_endian(bytes + at, 4);
        if (length > size - at - 12)
            break;
        if (crc32_add(0, bytes + at + 4, length + 4) != big_endian(bytes + at + 8 + length, 4))
            return FAILED(why, "the PNG is damaged: the chunk at byte %zu fails its checksum", at);
        if (memcmp(bytes + at + 4, "IEND", 4) == 0)
            return true;
        at += length + 12;
    }
    return cut_short("PNG", size, why);
}

/* A marker is 0xff and a code. Most have a length; between them lies the compressed data. */
bool jpeg_is_whole(const uint8_t *bytes, size_t size, error *why)
{
    enum { FIRST_FRAME = 0xc0, LAST_FRAME = 0xc2, FIRST_RESTART = 0xd0, END = 0xd9, SCAN = 0xda };
    bool has_scan = false;
    for (size_t at = 2; at + 2 <= size; at++) {
        uint8_t code = bytes[at + 1];
        if (bytes[at] != 0xff || code == 0 || code == 0xff || (code >= FIRST_RESTART && code < END))
            continue;
        if (code == END)
            return has_scan || FAILED(why, "the JPEG holds no pixels");
        if (at + 9 > size)
            break;
        if (code >= FIRST_FRAME && code <= LAST_FRAME &&
            !image_size_is_allowed(big_endian(bytes + at + 7, 2), big_endian(bytes + at + 5, 2),
                                   why))
            return false;
        has_scan |= code == SCAN;
        at += 1 + big_endian(bytes + at + 2, 2);
    }
    return cut_short("JPEG", size, why);
}
