#include "image/png_inflate.h"

#ifdef HAVE_LIBDEFLATE

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

enum { SIGNATURE = 8, CHUNK_FRAME = 12, LONGEST_BLOCK = 65535, MOST_BYTES = 1 << 29 };

static size_t number_at(const uint8_t *bytes)
{
    return (size_t)bytes[0] << 24 | (size_t)bytes[1] << 16 | (size_t)bytes[2] << 8 | bytes[3];
}

/* A chunk of deflate's uncompressed blocks, behind zlib's header. */
static void append_stored(const uint8_t *data, size_t size, buffer *out)
{
    size_t blocks = size / LONGEST_BLOCK + 1, length = 2 + 5 * blocks + size + 4;
    buffer_reserve(out, length + (size_t)2 * CHUNK_FRAME);
    for (int shift = 24; shift >= 0; shift -= 8)
        buffer_append(out, &(uint8_t){(uint8_t)(length >> shift)}, 1);
    buffer_append(out, "IDAT\x78\x01", 6);
    for (size_t block = 0; block < blocks; block++) {
        bool is_last = block + 1 == blocks;
        size_t count = is_last ? size % LONGEST_BLOCK : LONGEST_BLOCK;
        const uint8_t header[] = {is_last, (uint8_t)count, (uint8_t)(count >> 8), (uint8_t)~count,
                                  (uint8_t)(~count >> 8)};
        buffer_append(out, header, sizeof header);
        buffer_append(out, data + block * LONGEST_BLOCK, count);
    }
    buffer_append(out, (const uint8_t[8]){0}, 8); /* stb reads neither checksum */
}

static bool append_inflated(const buffer *packed, size_t room, buffer *out)
{
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    uint8_t *rows = room < MOST_BYTES ? malloc(room) : NULL;
    size_t size = 0;
    bool inflated = inflater && rows && packed->data && !packed->failed &&
                    libdeflate_zlib_decompress(inflater, packed->data, packed->size, rows, room,
                                               &size) == LIBDEFLATE_SUCCESS;
    if (inflated)
        append_stored(rows, size, out);
    free(rows);
    libdeflate_free_decompressor(inflater);
    return inflated;
}

bool png_inflate(const uint8_t *bytes, size_t size, buffer *out)
{
    if (size < 32 || memcmp(bytes + 12, "IHDR", 4) != 0)
        return false;
    /* A pixel takes at most 8 bytes, and a row a few more. Pages that stay unused cost nothing. */
    size_t room = 8 * (number_at(bytes + 16) + 1) * number_at(bytes + 20);
    buffer packed = {0};
    buffer_append(out, bytes, SIGNATURE);
    const uint8_t *chunk = bytes + SIGNATURE;
    for (; memcmp(chunk + 4, "IEND", 4) != 0; chunk += number_at(chunk) + CHUNK_FRAME) {
        if (memcmp(chunk + 4, "IDAT", 4) == 0)
            buffer_append(&packed, chunk + 8, number_at(chunk));
        else
            buffer_append(out, chunk, number_at(chunk) + CHUNK_FRAME);
    }
    bool inflated = append_inflated(&packed, room, out);
    buffer_append(out, chunk, CHUNK_FRAME);
    buffer_free(&packed);
    return inflated && !out->failed;
}

#else

bool png_inflate(const uint8_t *bytes, size_t size, buffer *out)
{
    (void)bytes, (void)size, (void)out;
    return false;
}

#endif
