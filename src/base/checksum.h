#ifndef BASE_CHECKSUM_H
#define BASE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

/* The CRC-32 of PNG and zlib. Start from 0, or go on from an earlier result. */
uint32_t crc32_add(uint32_t crc, const void *data, size_t size);

/* FNV-1a, by Fowler, Noll and Vo. */
uint64_t hash_bytes(uint64_t salt, const void *data, size_t size);

#endif
