#include "image/integrity.h"

#include "base/checksum.h"

#include <string.h>

bool file_is_cut_short(const char *format, size_t size, error *why)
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
    return file_is_cut_short("PNG", size, why);
}

byte_span png_chunk(const uint8_t *bytes, size_t size, const char *type)
{
    for (size_t at = 8; at + 12 <= size && memcmp(bytes + at + 4, "IEND", 4) != 0;
         at += big_endian(bytes + at, 4) + 12)
        if (memcmp(bytes + at + 4, type, 4) == 0)
            return (byte_span){bytes + at + 8, big_endian(bytes + at, 4)};
    return (byte_span){0};
}

bool png_has_chunk(const uint8_t *bytes, size_t size, const char *type)
{
    return png_chunk(bytes, size, type).bytes;
}
