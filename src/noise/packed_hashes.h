/* hash_by_permutation without a period, for wide lanes. This file is tuning: it finds the same
 * gradients, with several corners packed into each 32-bit word. */
#ifndef NOISE_PACKED_HASHES_H
#define NOISE_PACKED_HASHES_H

#include "noise/lattice.h"

static inline bool has_packed_hashes(noise_kind kind, int dimensions)
{
    return kind == NOISE_IMPROVED && LANES > 1 && dimensions > 1 && (LANES == 16 || dimensions < 4);
}

#if LANES == 16

/* A lane's low byte in all four of its bytes, plus the bytes of `steps`. */
static inline __m512i four_lines(bits line, int steps)
{
    __m512i spread = _mm512_broadcast_i32x4(_mm_setr_epi32(0, 0x04040404, 0x08080808, 0x0c0c0c0c));
    return _mm512_add_epi8(_mm512_shuffle_epi8((__m512i)line, spread), _mm512_set1_epi32(steps));
}

/* A byte for each corner. */
SPECIALISED void pack_hashes(const noise_field *field, int dimensions, const bits *lines,
                             bits *words)
{
    __m512i packed[4];
    packed[0] = lookup_bytes(field->permutation.entry, four_lines(lines[0], 0x01000100));
    for (int axis = 1, count = 1; axis < dimensions; count = 1 << (axis++ - 1)) {
        const uint8_t *table =
            axis + 1 < dimensions ? field->permutation.entry : field->last_codes.entry;
        __m512i low = four_lines(lines[axis], axis == 1 ? 0x01010000 : 0);
        __m512i high = _mm512_add_epi8(low, _mm512_set1_epi8(1));
        for (int n = 0; n < count; n++) {
            if (axis > 1)
                packed[n + count] = lookup_bytes(table, _mm512_add_epi8(packed[n], high));
            packed[n] = lookup_bytes(table, _mm512_add_epi8(packed[n], low));
        }
    }
    for (int n = 0; n < 1 << (dimensions - 2); n++)
        words[n] = (bits)packed[n];
}

SPECIALISED bits unpack_hash(int dimensions, const bits *words, int corner)
{
    (void)dimensions;
    return words[corner >> 2] >> 8 * (corner & 3);
}

#else

/* Four bits for each corner: one read of `code_pairs` takes the last two axes at once. */
SPECIALISED void pack_hashes(const noise_field *field, int dimensions, const bits *lines,
                             bits *words)
{
    integer so_far[2] = {integer_of(0), integer_of(0)};
    if (dimensions == 3)
        lookup_neighbours(&field->permutation, (integer)lines[0], so_far);
    integer row = (integer)(lines[dimensions - 1] & 255);
    for (int n = 0; n < dimensions - 1; n++) {
        byte_offsets offsets;
        integer column = (integer)(((bits)so_far[n] + lines[dimensions - 2]) & 255);
        find_rows(&offsets, row * (int)sizeof *field->code_pairs + column, 1);
        words[n] = (bits)gather_word(field->code_pairs, &offsets);
    }
}

SPECIALISED bits unpack_hash(int dimensions, const bits *words, int corner)
{
    int last_two = corner >> (dimensions - 2);
    return words[dimensions == 3 ? corner & 1 : 0] >> (8 * (last_two & 1) + 4 * (last_two >> 1));
}

#endif

SPECIALISED void locate_packed_cell(const noise_field *field, int dimensions, const real *p,
                                    real *fraction, bits *words)
{
    bits lines[AXES];
    for (int axis = 0; axis < dimensions; axis++) {
        fraction[axis] = p[axis] - real_floor(p[axis]);
        lines[axis] = cell_number(real_floor(p[axis]));
    }
    pack_hashes(field, dimensions, lines, words);
}

SPECIALISED sloped blend_packed_corners(const noise_field *field, int dimensions,
                                        const real *fraction, const bits *words)
{
    bits hash[CORNERS];
    for (int n = 0; n < 1 << dimensions; n++)
        hash[n] = unpack_hash(dimensions, words, n);
    return blend_corners(field, NOISE_IMPROVED, dimensions, fraction, hash);
}

#endif
