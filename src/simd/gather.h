/* Reading a different place in memory for each lane.
 *
 * Plain loads and a transpose beat the gather instructions on AMD and on patched Intel parts. */
#ifndef SIMD_GATHER_H
#define SIMD_GATHER_H

#include "simd/lanes.h"

#include <stddef.h>

typedef struct {
    uint32_t lane[LANES];
} byte_offsets;

/* Loading a lane is cheaper than extracting it from a wide register. */
#if LANES >= 8
#define KEEP_IN_MEMORY(variable) __asm__("" : "+m"(variable))
#else
#define KEEP_IN_MEMORY(variable) (void)0
#endif

static inline void find_rows(byte_offsets *offsets, integer index, size_t row_size)
{
    integer_store(offsets, (integer)((bits)index * (uint32_t)row_size));
    KEEP_IN_MEMORY(*offsets);
}

/* Asks for memory that will be read soon. Any address is allowed. */
static inline void prefetch(const void *start, size_t size)
{
#if LANES > 1
    enum { CACHE_LINE = 64 };
    for (size_t at = 0; at < size; at += CACHE_LINE)
        __builtin_prefetch((const char *)start + at);
#else
    (void)start, (void)size;
#endif
}

/* The 32-bit word at `base` plus each lane's offset. */
static inline integer gather_word(const void *base, const byte_offsets *offsets)
{
    const char *bytes = base;
#if LANES == 8
#define WORD(n) _mm256_broadcastss_ps((__m128)_mm_loadu_si32(bytes + offsets->lane[n]))
    real low = _mm256_blend_ps(_mm256_blend_ps(WORD(0), WORD(1), 0x02),
                               _mm256_blend_ps(WORD(2), WORD(3), 0x08), 0x0c);
    real high = _mm256_blend_ps(_mm256_blend_ps(WORD(4), WORD(5), 0x20),
                                _mm256_blend_ps(WORD(6), WORD(7), 0x80), 0xc0);
    return (integer)_mm256_blend_ps(low, high, 0xf0);
#undef WORD
#else
    int32_t words[LANES];
    for (int lane = 0; lane < LANES; lane++)
        memcpy(&words[lane], bytes + offsets->lane[lane], sizeof *words);
    return integer_load(words);
#endif
}

static inline integer gather_integer(const int32_t *array, integer index)
{
    byte_offsets offsets;
    find_rows(&offsets, index, sizeof *array);
    return gather_word(array, &offsets);
}

#ifdef X86
/* Four floats for lane `first`, then for `first + 4`, and so on. */
static inline real load_quarters(const char *bytes, const byte_offsets *offsets, int first)
{
#define QUARTER(n) _mm_loadu_ps((const float *)(bytes + offsets->lane[first + 4 * (n)]))
#if LANES == 16
    real result = _mm512_insertf32x4(_mm512_castps128_ps512(QUARTER(0)), QUARTER(1), 1);
    return _mm512_insertf32x4(_mm512_insertf32x4(result, QUARTER(2), 2), QUARTER(3), 3);
#elif LANES == 8
    return _mm256_insertf128_ps(_mm256_castps128_ps256(QUARTER(0)), QUARTER(1), 1);
#else
    return QUARTER(0);
#endif
#undef QUARTER
}

/* Transposes each 4 x 4 block. */
static inline void transpose_quarters(real a, real b, real c, real d, real out[4])
{
    real ab_low = X86(shuffle_ps)(a, b, 0x44), ab_high = X86(shuffle_ps)(a, b, 0xee);
    real cd_low = X86(shuffle_ps)(c, d, 0x44), cd_high = X86(shuffle_ps)(c, d, 0xee);
    out[0] = X86(shuffle_ps)(ab_low, cd_low, 0x88);
    out[1] = X86(shuffle_ps)(ab_low, cd_low, 0xdd);
    out[2] = X86(shuffle_ps)(ab_high, cd_high, 0x88);
    out[3] = X86(shuffle_ps)(ab_high, cd_high, 0xdd);
}
#endif

/* The four floats at `base` plus each lane's offset. */
static inline void gather_four(const void *base, const byte_offsets *offsets, real out[4])
{
    const char *bytes = base;
#ifdef X86
    transpose_quarters(load_quarters(bytes, offsets, 0), load_quarters(bytes, offsets, 1),
                       load_quarters(bytes, offsets, 2), load_quarters(bytes, offsets, 3), out);
#else
    scalar columns[4][LANES];
    for (int lane = 0; lane < LANES; lane++) {
        float row[4];
        memcpy(row, bytes + offsets->lane[lane], sizeof row);
        for (int i = 0; i < 4; i++)
            columns[i][lane] = row[i];
    }
    for (int i = 0; i < 4; i++)
        out[i] = real_load(columns[i]);
#endif
}

/* A row is a struct of lane types as the one-lane build lays it out, padded to a multiple of four
 * fields. This fills the struct at `out` with each lane's own row. */
static inline void gather_row(void *out, size_t size, const void *rows, size_t row_size,
                              integer index)
{
    byte_offsets offsets;
    find_rows(&offsets, index, row_size);
    for (size_t field = 0; field < size / sizeof(real); field += 4) {
        real four[4];
        gather_four((const float *)rows + field, &offsets, four);
        for (size_t i = 0; i < 4 && field + i < size / sizeof(real); i++)
            real_store((real *)out + field + i, four[i]);
    }
}

/* The same with one row for every lane. */
static inline void spread_row(void *out, size_t size, const void *row)
{
    for (size_t field = 0; field < size / sizeof(integer); field++) {
        int32_t word;
        memcpy(&word, (const char *)row + field * sizeof word, sizeof word);
        integer_store((integer *)out + field, integer_of(word));
    }
}

/* The reverse: writes one row for each lane, one after another. */
static inline void scatter_rows(float *rows, const void *item, size_t size)
{
    size_t fields = size / sizeof(real);
#ifdef X86
    for (size_t field = 0; field < fields; field += 4) {
        const real *in = (const real *)item + field;
        real out[4];
        transpose_quarters(real_load(in), real_load(in + 1), real_load(in + 2), real_load(in + 3),
                           out);
        for (size_t lane = 0; lane < LANES; lane++)
            memcpy(rows + lane * fields + field, (const float *)&out[lane % 4] + lane / 4 * 4,
                   4 * sizeof(float));
    }
#else
    for (size_t lane = 0; lane < LANES; lane++)
        for (size_t field = 0; field < fields; field++)
            memcpy(rows + lane * fields + field, (const float *)item + field * LANES + lane,
                   sizeof(float));
#endif
}

#endif
