/* Tables of 256 entries, each held in the forms that lookup.h reads fastest.
 *
 * Floats are rounded to multiples of 2^-15 when an entry is set, so that two bytes hold them and
 * every width reads the same number. */
#ifndef SIMD_TABLES_H
#define SIMD_TABLES_H

#include <stdint.h>

enum { TABLE_SIZE = 256, ENTRY_SIZE = 4 * sizeof(float) /* in a vector_table's `rounded` */ };

typedef struct {
    _Alignas(64) uint8_t entry[TABLE_SIZE];
    int32_t with_next[TABLE_SIZE]; /* an entry in the low half, the one after it in the high */
    /* Entries times ENTRY_SIZE, repeated so that one load gives eight corners: see corners.h. */
    uint16_t once[TABLE_SIZE + 1], twice[TABLE_SIZE + 1][2], four_times[TABLE_SIZE + 1][4];
} byte_table;

/* Entries have three components in [-1,1]. */
typedef struct {
    _Alignas(64) uint8_t low_byte[3][TABLE_SIZE];
    uint8_t high_byte[3][TABLE_SIZE];
    float rounded[TABLE_SIZE][4];
    double exact[TABLE_SIZE][3];
} vector_table;

/* These are part of the noise library, whose names must not clash with its users' own. */
#define byte_table_fill noise_byte_table_fill
#define vector_table_set noise_vector_table_set

void byte_table_fill(byte_table *table, const uint8_t entries[TABLE_SIZE]);
void vector_table_set(vector_table *table, int index, double x, double y, double z);

#endif
