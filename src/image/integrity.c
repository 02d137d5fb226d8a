#include "image/integrity.h"

#include "base/checksum.h"

#include <stdlib.h>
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

/* Steps over one row of four channels, each in runs. Returns where it ends, or SIZE_MAX. */
static size_t skip_hdr_runs(const uint8_t *bytes, size_t size, size_t at, size_t width)
{
    for (size_t done = 0; done < 4 * width;) {
        size_t count = at < size ? bytes[at] : 0;
        if (count == 0)
            return SIZE_MAX;
        at += count > 128 ? 2 : 1 + count;
        done += count > 128 ? count - 128 : count;
    }
    return at;
}

/* Lines of text up to an empty one, a line with the size, and the rows. */
bool hdr_is_whole(const uint8_t *bytes, size_t size, error *why)
{
    size_t at = 2, length = 0;
    while (at < size && (bytes[at - 2] != '\n' || bytes[at - 1] != '\n'))
        at++;
    char line[64] = "", *rest;
    while (at < size && bytes[at] != '\n' && length + 1 < sizeof line)
        line[length++] = (char)bytes[at++];
    int64_t height = strtoll(line + 3, &rest, 10);
    if (strncmp(line, "-Y ", 3) != 0 || strncmp(rest, " +X ", 4) != 0)
        return FAILED(why, "its HDR header has no size of the form -Y height +X width");
    int64_t width = strtoll(rest + 4, NULL, 10);
    if (!image_size_is_allowed(width, height, why))
        return false;
    at++;
    for (int64_t row = 0; row < height && at <= size; row++) {
        bool has_runs = width >= 8 && at + 4 <= size &&
                        big_endian(bytes + at, 4) == (0x02020000 | (uint32_t)width);
        at = has_runs ? skip_hdr_runs(bytes, size, at + 4, (size_t)width) : at + 4 * (size_t)width;
    }
    return at <= size || file_is_cut_short("HDR", size, why);
}
