/* Reading the tables of tables.h. Only the low eight bits of an index count. */
#ifndef SIMD_LOOKUP_H
#define SIMD_LOOKUP_H

#include "simd/gather.h"
#include "simd/lanes.h"
#include "simd/tables.h"

#if LANES == 16

/* 64 look-ups at once, one for each byte of `index`: a half of the table fits two registers. */
static inline __m512i lookup_bytes(const uint8_t table[TABLE_SIZE], __m512i index)
{
    const __m512i *quarter = (const __m512i *)table;
    __mmask64 upper = _mm512_movepi8_mask(index);
    __m512i lower_done = _mm512_mask2_permutex2var_epi8(quarter[0], index, ~upper, quarter[1]);
    return _mm512_mask2_permutex2var_epi8(quarter[2], lower_done, upper, quarter[3]);
}

static inline __m512i in_each_quarter(__m128i pattern)
{
    return _mm512_broadcast_i32x4(pattern);
}

static inline void lookup_neighbours(const byte_table *table, integer index, integer out[2])
{
    __m512i twice = _mm512_shuffle_epi8(
        (__m512i)index, in_each_quarter(_mm_setr_epi32(0, 0x04040404, 0x08080808, 0x0c0c0c0c)));
    __m512i both = _mm512_add_epi8(twice, _mm512_set1_epi32(0x01000000));
    bits found = (bits)lookup_bytes(table->entry, both);
    out[0] = (integer)(found & 255);
    out[1] = (integer)(found >> 24);
}

/* Under this exponent the low 16 bits of a float count steps of 2^-15 from 256. */
static inline real from_steps(bits steps)
{
    return (real)(steps | 0x43800000U) - 257;
}

static inline void lookup_four(const vector_table *table, const integer index[4], real out[][3])
{
    /* One byte for each index, ordered so that unpacking puts every result in its own lane. */
    const __mmask64 odd = 0xaaaaaaaaaaaaaaaa, back = 0xff00ff00ff00ff00;
    __m512i spread = in_each_quarter(_mm_setr_epi8(0, 0, 4, 4, 8, 8, 12, 12, //
                                                   0, 0, 4, 4, 8, 8, 12, 12));
    __m512i packed = _mm512_shuffle_epi8((__m512i)index[0], spread);
    packed = _mm512_mask_shuffle_epi8(packed, odd & ~back, (__m512i)index[1], spread);
    packed = _mm512_mask_shuffle_epi8(packed, ~odd & back, (__m512i)index[2], spread);
    packed = _mm512_mask_shuffle_epi8(packed, odd & back, (__m512i)index[3], spread);
    for (int axis = 0; axis < 3; axis++) {
        __m512i low = lookup_bytes(table->low_byte[axis], packed);
        __m512i high = lookup_bytes(table->high_byte[axis], packed);
        bits first = (bits)_mm512_unpacklo_epi8(low, high);
        bits second = (bits)_mm512_unpackhi_epi8(low, high);
        out[0][axis] = from_steps(first & 0xffff);
        out[1][axis] = from_steps(first >> 16);
        out[2][axis] = from_steps(second & 0xffff);
        out[3][axis] = from_steps(second >> 16);
    }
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

static inline void lookup_four(const vector_table *table, const integer index[4], real out[][3])
{
    for (int i = 0; i < 4; i++) {
#ifdef REAL_IS_DOUBLE
        const real *found = table->exact[index[i] & 255];
#else
        real found[4];
        byte_offsets offsets;
        find_rows(&offsets, index[i] & 255, sizeof *table->rounded);
        gather_four(table->rounded, &offsets, found);
#endif
        for (int axis = 0; axis < 3; axis++)
            out[i][axis] = found[axis];
    }
}

#endif

/* The entries at eight indices: one for each corner of a cell. */
static inline void lookup_vectors(const vector_table *table, const integer index[8], real out[8][3])
{
    lookup_four(table, index, out);
    lookup_four(table, index + 4, out + 4);
}

/* The same for a table that uses the first component alone. */
static inline void lookup_values(const vector_table *table, const integer index[8], real out[8])
{
    real found[8][3];
    lookup_vectors(table, index, found);
    for (int i = 0; i < 8; i++)
        out[i] = found[i][0];
}

static inline real lookup_value(const vector_table *table, integer index)
{
    real found[4][3];
    lookup_four(table, (const integer[4]){index, index, index, index}, found);
    return found[0][0];
}

#endif
