/* Compaction: copying the chosen lanes of a struct onto the end of an array of such structs, so
 * that the array has no gaps. The struct must hold nothing but lane types. */
#ifndef SIMD_PACKING_H
#define SIMD_PACKING_H

#include "simd/lanes.h"

#include <stddef.h>

/* For each 8-bit mask, the numbers of its set bits, one a byte. */
extern const uint64_t set_bit_numbers[256];

#if LANES >= 8
static inline integer load_bytes(const void *from)
{
#if LANES == 16
    return (integer)_mm512_cvtepu8_epi32(_mm_loadu_si128(from));
#else
    return (integer)_mm256_cvtepu8_epi32(_mm_loadl_epi64(from));
#endif
}

static inline integer permute(integer values, integer from)
{
#if LANES == 16
    return (integer)_mm512_permutexvar_epi32((__m512i)from, (__m512i)values);
#else
    return (integer)_mm256_permutevar8x32_epi32((__m256i)values, (__m256i)from);
#endif
}
#endif

/* The chosen lanes' values, moved to the first lanes. The rest are arbitrary. */
static inline integer compress(integer values, unsigned chosen)
{
#if LANES == 16
    return (integer)_mm512_mask_compress_epi32((__m512i)values, (__mmask16)chosen, (__m512i)values);
#elif LANES == 8
    return permute(values, load_bytes(&set_bit_numbers[chosen]));
#else
    int32_t kept[LANES];
    for (int lane = 0; lane < LANES; lane++)
        kept[lane] = integer_lane(values, (int)(set_bit_numbers[chosen] >> 8 * lane & 255));
    return integer_load(kept);
#endif
}

/* Appends to an array that holds `filled` lanes and has room for one spare struct. The item may
 * be in the array itself, at or past its end. Only its first `used` fields are copied. */
static inline void pack_fields(void *array, int filled, const void *item, size_t size, size_t used,
                               mask chosen)
{
#if LANES >= 8
    /* One rotation serves both the struct being filled and the overflow into the next. */
    integer position = lane_numbers() - filled % LANES;
    integer from = permute(compress(lane_numbers(), mask_bits(chosen)), position);
    size_t fields = size / sizeof(integer);
    integer *to = (integer *)array + (size_t)filled / LANES * fields;
    integer *overflow = filled % LANES ? to + fields : to;
    for (size_t field = 0; field < used; field++) {
        integer value = permute(integer_load((const integer *)item + field), from);
        integer_store(to + field, integer_select(position < 0, integer_load(to + field), value));
        integer_store(overflow + field, value);
    }
#else
    size_t slot = (size_t)filled;
    for (unsigned left = mask_bits(chosen); left; left &= left - 1, slot++) {
        char *to = (char *)array + slot / LANES * size + slot % LANES * sizeof(int32_t);
        const char *from = (const char *)item + (size_t)first_lane(left) * sizeof(int32_t);
        for (size_t field = 0; field < used; field++)
            memmove(to + field * sizeof(integer), from + field * sizeof(integer), sizeof(int32_t));
    }
#endif
}

static inline void pack_lanes(void *array, int filled, const void *item, size_t size, mask chosen)
{
    pack_fields(array, filled, item, size, size / sizeof(integer), chosen);
}

/* Copies a struct's first lane over those not `kept`, so that idle lanes hold harmless values. */
static inline void pad_lanes(void *item, size_t size, mask kept)
{
    for (char *field = item; field < (char *)item + size; field += sizeof(integer)) {
        integer value = integer_load(field);
        integer_store(field, integer_select(kept, value, integer_of(integer_lane(value, 0))));
    }
}

#endif
