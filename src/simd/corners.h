/* A byte at each of the eight corners of a cell, for every lane. Corner 4 di + 2 dj + dk is di
 * steps along x, dj along y and dk along z. The one-lane version, which is first, defines the
 * meaning. */
#ifndef SIMD_CORNERS_H
#define SIMD_CORNERS_H

#include "simd/lookup.h"

/* How far apart the numbers of two corners are, if they are one step apart along that axis. */
typedef enum { ALONG_Z = 1, ALONG_Y = 2, ALONG_X = 4 } corner_axis;

#if LANES == 1

typedef struct {
    uint8_t at[8];
} corner_bytes;

/* table[index] at the four corners on the near side, and table[index + 1] at the four that lie one
 * step along the axis. The index wraps round. */
static inline corner_bytes lookup_corners(const byte_table *table, integer index, corner_axis axis)
{
    corner_bytes found;
    for (unsigned n = 0; n < 8; n++)
        found.at[n] = table->entry[((bits)index + (n & (unsigned)axis ? 1 : 0)) & 255];
    return found;
}

/* a ^ b at each corner. */
static inline corner_bytes xor_corners(corner_bytes a, corner_bytes b)
{
    for (int n = 0; n < 8; n++)
        a.at[n] ^= b.at[n];
    return a;
}

static inline integer byte_at_corner(corner_bytes bytes, int corner)
{
    return bytes.at[corner];
}

/* The entries that the eight bytes name. */
static inline void lookup_vectors(const vector_table *table, corner_bytes index, real out[8][3])
{
    for (int n = 0; n < 8; n++)
        for (int axis = 0; axis < 3; axis++)
#ifdef REAL_IS_DOUBLE
            out[n][axis] = table->exact[index.at[n]][axis];
#else
            out[n][axis] = table->rounded[index.at[n]][axis];
#endif
}

#elif LANES == 16

/* Corners 0 to 3, and 4 to 7. Each quarter of a register serves four lanes, with a 32-bit word for
 * each corner. In that order, unpacking the bytes puts every one in its own lane. */
typedef struct {
    __m512i half[2];
} corner_bytes;

static inline corner_bytes lookup_corners(const byte_table *table, integer index, corner_axis axis)
{
    const int next = 0x01010101;
    __m512i steps = _mm512_broadcast_i32x4(axis == ALONG_Z ? _mm_setr_epi32(0, next, 0, next)
                                                           : _mm_setr_epi32(0, 0, next, next));
    __m512i low_bytes = _mm512_shuffle_epi8((__m512i)index, _mm512_set1_epi32(0x0c080400));
    __m512i found = lookup_bytes(table->entry, _mm512_add_epi8(low_bytes, steps));
    if (axis == ALONG_X)
        return (corner_bytes){
            {_mm512_unpacklo_epi64(found, found), _mm512_unpackhi_epi64(found, found)}};
    return (corner_bytes){{found, found}};
}

static inline corner_bytes xor_corners(corner_bytes a, corner_bytes b)
{
    return (corner_bytes){{a.half[0] ^ b.half[0], a.half[1] ^ b.half[1]}};
}

static inline integer byte_at_corner(corner_bytes bytes, int corner)
{
    integer place = (lane_numbers() & 3) + 4 * (corner & 3);
    return (integer)_mm512_shuffle_epi8(bytes.half[corner >> 2], (__m512i)place) & 255;
}

/* Under this high half, the low 16 bits of a float count steps of 2^-15 from 256. */
static inline void from_steps(__m512i steps, real *first, real *second)
{
    __m512i exponent = _mm512_set1_epi16(0x4380);
    *first = (real)_mm512_unpacklo_epi16(steps, exponent) - 257;
    *second = (real)_mm512_unpackhi_epi16(steps, exponent) - 257;
}

static inline void lookup_vectors(const vector_table *table, corner_bytes index, real out[8][3])
{
    for (int half = 0; half < 2; half++, out += 4) {
        for (int axis = 0; axis < 3; axis++) {
            __m512i low = lookup_bytes(table->low_byte[axis], index.half[half]);
            __m512i high = lookup_bytes(table->high_byte[axis], index.half[half]);
            from_steps(_mm512_unpacklo_epi8(low, high), &out[0][axis], &out[1][axis]);
            from_steps(_mm512_unpackhi_epi8(low, high), &out[2][axis], &out[3][axis]);
        }
    }
}

#else

/* Each lane has a small vector of its own. A byte is kept times ENTRY_SIZE, ready to be an address.
 */
typedef uint16_t eight_offsets __attribute__((vector_size(16)));
typedef uint32_t four_pairs __attribute__((vector_size(16)));
typedef uint64_t two_fours __attribute__((vector_size(16)));

typedef struct {
    eight_offsets lane[LANES];
    integer unlike; /* zero in every lane only if all lanes have the same bytes */
} corner_bytes;

static inline eight_offsets corners_of_entry(const byte_table *table, size_t index,
                                             corner_axis axis)
{
    eight_offsets all_eight;
    uint64_t four;
    uint32_t pair;
    if (axis == ALONG_X) {
        memcpy(&all_eight, table->four_times[index], sizeof all_eight);
        return all_eight;
    }
    if (axis == ALONG_Y) {
        memcpy(&four, table->twice[index], sizeof four);
        return (eight_offsets)(two_fours){four, four};
    }
    memcpy(&pair, &table->once[index], sizeof pair);
    return (eight_offsets)(four_pairs){pair, pair, pair, pair};
}

static inline corner_bytes lookup_corners(const byte_table *table, integer index, corner_axis axis)
{
    corner_bytes found = {.unlike = index ^ integer_lane(index, 0)};
    byte_offsets entries;
    find_rows(&entries, index & 255, 1);
    found.lane[0] = corners_of_entry(table, (size_t)integer_lane(index, 0) & 255, axis);
    for (int lane = 1; lane < LANES; lane++)
        found.lane[lane] = corners_of_entry(table, entries.lane[lane], axis);
    return found;
}

static inline corner_bytes xor_corners(corner_bytes a, corner_bytes b)
{
    for (int lane = 0; lane < LANES; lane++)
        a.lane[lane] ^= b.lane[lane];
    a.unlike |= b.unlike;
    return a;
}

static inline integer byte_at_corner(corner_bytes bytes, int corner)
{
    int32_t found[LANES];
    for (int lane = 0; lane < LANES; lane++)
        found[lane] = bytes.lane[lane][corner] / ENTRY_SIZE;
    return integer_load(found);
}

static inline void lookup_vectors(const vector_table *table, corner_bytes index, real out[8][3])
{
    const char *entries = (const char *)table->rounded;
    /* Samples of one pixel mostly share a cell in the low octaves. One read then serves them all.
     */
    if (all(index.unlike == 0)) {
        eight_offsets shared = index.lane[0];
        KEEP_IN_MEMORY(shared);
        for (int n = 0; n < 8; n++)
            for (int axis = 0; axis < 3; axis++)
                out[n][axis] =
                    real_of(((const float *)(entries + ((const uint16_t *)&shared)[n]))[axis]);
        return;
    }
    eight_offsets own[LANES];
    for (int lane = 0; lane < LANES; lane++)
        own[lane] = index.lane[lane];
    KEEP_IN_MEMORY(own);
    for (int n = 0; n < 8; n++) {
        byte_offsets offsets;
        for (int lane = 0; lane < LANES; lane++)
            offsets.lane[lane] = ((const uint16_t *)&own[lane])[n];
        real found[4];
        gather_four(entries, &offsets, found);
        for (int axis = 0; axis < 3; axis++)
            out[n][axis] = found[axis];
    }
}

#endif

/* The same for a table that uses the first component alone. */
static inline void lookup_values(const vector_table *table, corner_bytes index, real out[8])
{
    real found[8][3];
    lookup_vectors(table, index, found);
    for (int n = 0; n < 8; n++)
        out[n] = found[n][0];
}

#endif
