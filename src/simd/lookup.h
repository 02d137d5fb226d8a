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
    return _mm512_mask_blend_epi8(_mm512_movepi8_mask(index),
                                  _mm512_permutex2var_epi8(quarter[0], index, quarter[1]),
                                  _mm512_permutex2var_epi8(quarter[2], index, quarter[3]));
}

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

/* Under this high half, the low 16 bits of a float count steps of 2^-15 from 256. */
static inline void from_steps(__m512i steps, real *first, real *second)
{
    __m512i exponent = _mm512_set1_epi16(0x4380);
    *first = (real)_mm512_unpacklo_epi16(steps, exponent) - 257;
    *second = (real)_mm512_unpackhi_epi16(steps, exponent) - 257;
}

static inline void lookup_four(const vector_table *table, const integer index[4], real out[][3])
{
    /* One byte for each index, ordered so that unpacking puts every result in its own lane. */
    __m512i low_bytes = _mm512_set1_epi32(0x0c080400), part[4];
    for (int i = 0; i < 4; i++)
        part[i] = _mm512_shuffle_epi8((__m512i)index[i], low_bytes);
    __m512i packed = _mm512_unpacklo_epi64(_mm512_unpacklo_epi32(part[0], part[1]),
                                           _mm512_unpacklo_epi32(part[2], part[3]));
    for (int axis = 0; axis < 3; axis++) {
        __m512i low = lookup_bytes(table->low_byte[axis], packed);
        __m512i high = lookup_bytes(table->high_byte[axis], packed);
        from_steps(_mm512_unpacklo_epi8(low, high), &out[0][axis], &out[1][axis]);
        from_steps(_mm512_unpackhi_epi8(low, high), &out[2][axis], &out[3][axis]);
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
#if LANES == 8
    /* Samples of one pixel mostly share a cell in the low octaves. One read then serves them all.
     */
    integer unlike = integer_of(0);
    for (int i = 0; i < 8; i++)
        unlike |= index[i] ^ integer_of(integer_lane(index[i], 0));
    if (all(unlike == 0)) {
        for (int i = 0; i < 8; i++)
            for (int axis = 0; axis < 3; axis++)
                out[i][axis] = real_of(table->rounded[integer_lane(index[i], 0) & 255][axis]);
        return;
    }
#endif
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
