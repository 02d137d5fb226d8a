#include "base/checksum.h"

enum { SLICES = 8 };

/* table[n][byte] is the effect of that byte with n more after it, so eight go in one step. */
static void fill_table(uint32_t table[SLICES][256])
{
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320U : 0);
        table[0][byte] = crc;
    }
    for (int n = 1; n < SLICES; n++)
        for (int byte = 0; byte < 256; byte++)
            table[n][byte] = table[n - 1][byte] >> 8 ^ table[0][table[n - 1][byte] & 255];
}

uint32_t crc32_add(uint32_t crc, const void *data, size_t size)
{
    static _Thread_local uint32_t table[SLICES][256];
    if (!table[0][1])
        fill_table(table);
    const uint8_t *bytes = data;
    crc = ~crc;
    for (; size >= SLICES; size -= SLICES, bytes += SLICES) {
        uint32_t next = 0;
        for (int i = 0; i < SLICES; i++)
            next ^= table[SLICES - 1 - i][bytes[i] ^ (i < 4 ? crc >> 8 * i & 255 : 0)];
        crc = next;
    }
    for (; size > 0; size--)
        crc = crc >> 8 ^ table[0][(crc ^ *bytes++) & 255];
    return ~crc;
}

uint64_t hash_bytes(uint64_t salt, const void *data, size_t size)
{
    const uint64_t prime = 0x100000001b3U;
    uint64_t hash = (0xcbf29ce484222325U ^ salt) * prime;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)data)[i]) * prime;
    return (hash ^ hash >> 29) * prime;
}
