/* Reading the tables of tables.h. Only the low eight bits of an index count. */
#ifndef SIMD_LOOKUP_H
#define SIMD_LOOKUP_H

#include "simd/gather.h"
#include "simd/lanes.h"
#include "simd/tables.h"

#if LANES == 16

#ifdef HAVE_VBMI

/* 64 look-ups at once, one for each byte of `index`: a half of the table fits two registers. */
static inline __m512i lookup_bytes(const uint8_t table[TABLE_SIZE], __m512i index)
{
    const __m512i *quarter = (const __m512i *)table;
    return _mm512_mask_blend_epi8(_mm512_movepi8_mask(index),
                                  _mm512_permutex2var_epi8(quarter[0], index, quarter[1]),
                                  _mm512_permutex2var_epi8(quarter[2], index, quarter[3]));
}

#else

/* The first AVX-512 processors permute nothing smaller than 16 bits. So read the table as 128
 * pairs, by the top seven bits of each 16 of `index`. */
static inline __m512i lookup_pairs(const uint8_t table[TABLE_SIZE], __m512i index)
{
    const __m512i *quarter = (const __m512i *)table;
    __m512i pair = _mm512_srli_epi16(index, 9);
    return _mm512_mask_blend_epi16(_mm512_movepi16_mask(index),
                                   _mm512_permutex2var_epi16(quarter[0], pair, quarter[1]),
                                   _mm512_permutex2var_epi16(quarter[2], pair, quarter[3]));
}

/* Pairs for the even bytes, then for the odd ones. An index's lowest bit picks from its pair. */
static inline __m512i lookup_bytes(const uint8_t table[TABLE_SIZE], __m512i index)
{
    const __mmask64 odd_bytes = 0xaaaaaaaaaaaaaaaa;
    __m512i pair_starts =
        _mm512_broadcast_i32x4(_mm_setr_epi32(0x02020000, 0x06060404, 0x0a0a0808, 0x0e0e0c0c));
    __m512i place = pair_starts | (index & _mm512_set1_epi8(1));
    __m512i even = _mm512_shuffle_epi8(lookup_pairs(table, _mm512_slli_epi16(index, 8)), place);
    return _mm512_mask_shuffle_epi8(even, odd_bytes, lookup_pairs(table, index), place);
}

#endif

static inline void lookup_neighbours(const byte_table *table, integer index, integer out[2])
{
    __m512i twice = _mm512_shuffle_epi8(
        (__m512i)index,
        _mm512_broadcast_i32x4(_mm_setr_epi32(0, 0x04040404, 0x08080808, 0x0c0c0c0c)));
    __m512i both = _mm512_add_epi8(twice, _mm512_set1_epi32(0x01000000));
    bits found = (bits)lookup_bytes(table->entry, both);
    out[0] = (integer)(found & 255);
    out[1] = (integer)(found >> 24);
}

#else

/* table[index] and table[index + 1], wrapping round. */
static inline void lookup_neighbours(const byte_table *table, integer index, integer out[2])
{
    byte_offsets offsets;
    find_rows(&offsets, index & 255, sizeof *table->with_next);
    integer both = gather_word(table->with_next, &offsets);
    out[0] = both & 255;
    out[1] = both >> 16;
}

#endif

/* The first component of an entry. */
static inline real lookup_value(const vector_table *table, integer index)
{
#ifdef REAL_IS_DOUBLE
    return table->exact[index & 255][0];
#else
    byte_offsets offsets;
    find_rows(&offsets, index & 255, sizeof *table->rounded);
    return bits_as_real((bits)gather_word(table->rounded, &offsets));
#endif
}

/* For a table of 8, 16 or 32 floats. The index wraps round. A table of 8 is stored twice over. */
static inline real lookup_small(const float *table, int size, integer index)
{
#if LANES == 16
    if (size <= 16)
        return _mm512_permutexvar_ps((__m512i)index, real_load(table));
    return _mm512_permutex2var_ps(real_load(table), (__m512i)index, real_load(table + 16));
#elif LANES == 8
    real eighths[4];
    for (size_t i = 0; i < 4; i++)
        eighths[i] =
            _mm256_permutevar8x32_ps(real_load(table + 8 * i % (size_t)size), (__m256i)index);
    if (size == 8)
        return eighths[0];
    real odd = (real)((bits)index << 28), upper = (real)((bits)index << 27);
    return _mm256_blendv_ps(_mm256_blendv_ps(eighths[0], eighths[1], odd),
                            _mm256_blendv_ps(eighths[2], eighths[3], odd), upper);
#else
    scalar found[LANES];
    for (int lane = 0; lane < LANES; lane++)
        found[lane] = table[integer_lane(index, lane) & (size - 1)];
    return real_load(found);
#endif
}

#endif
