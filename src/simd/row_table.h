/* A table of structs of lane types, in which each lane can read a different entry. An entry is
 * stored once, as a row: see gather.h. */
#ifndef SIMD_ROW_TABLE_H
#define SIMD_ROW_TABLE_H

#include "simd/gather.h"
#include "simd/packing.h"

enum { SHORT_TABLE = 16 };

typedef struct {
    int32_t *rows;
    int32_t *columns; /* the first SHORT_TABLE rows again, field by field */
    int count, fields;
} row_table;

/* `fields` is a multiple of 4. Returns false if memory runs out. */
bool row_table_create(row_table *table, int count, int fields);
void row_table_set(row_table *table, int index, const void *row);

/* A new array of those rows as a kernel of that many lanes holds them, the same in every lane, so
 * that reading one costs nothing. Release it with aligned_free. NULL if memory runs out. */
void *rows_in_every_lane(const row_table *table, const int *indices, int count, int lanes);
void row_table_free(row_table *table);

/* A mask's row is read at every width, and the wide ones need all of its bits set. */
static inline integer stored_mask(bool value)
{
    return integer_of(value ? -1 : 0);
}

/* Fills the struct at `out` with entry `index` in every lane. */
static inline void read_row(void *out, size_t size, const row_table *table, int index)
{
    spread_row(out, size, table->rows + (size_t)index * (size / sizeof(integer)));
}

/* The same with each lane's own entry. */
static inline void read_rows(void *out, size_t size, const row_table *table, integer index)
{
    size_t fields = size / sizeof(integer);
#if LANES == 1
    memcpy(out, table->rows + (size_t)index * fields, size);
#else
#if LANES >= 8
    if (table->count <= LANES) { /* a column fits a register, and one instruction picks from it */
        const int32_t *columns = table->columns;
        for (size_t field = 0; field < fields; field++)
            integer_store((integer *)out + field,
                          permute(integer_load(columns + field * SHORT_TABLE), index));
        return;
    }
#endif
    int32_t first = integer_lane(index, 0);
    if (all(index == first)) /* as for most packets of camera rays */
        read_row(out, size, table, first);
    else
        gather_row(out, size, table->rows, fields * sizeof(int32_t), index);
#endif
}

#endif
