#include "simd/row_table.h"

#include "base/memory.h"

bool row_table_create(row_table *table, int count, int fields)
{
    size_t row_size = (size_t)fields * sizeof(int32_t);
    *table = (row_table){aligned_zeroed(((size_t)count + 1) * row_size),
                         aligned_zeroed(SHORT_TABLE * row_size), count, fields};
    return table->rows && table->columns;
}

void row_table_set(row_table *table, int index, const void *row)
{
    int32_t *stored = table->rows + (size_t)index * (size_t)table->fields;
    memcpy(stored, row, (size_t)table->fields * sizeof *stored);
    for (int field = 0; field < table->fields && index < SHORT_TABLE; field++)
        table->columns[field * SHORT_TABLE + index] = stored[field];
}

void *rows_in_every_lane(const row_table *table, const int *indices, int count, int lanes)
{
    size_t fields = (size_t)table->fields, words = fields * (size_t)lanes;
    int32_t *spread = aligned_zeroed((size_t)count * words * sizeof *spread);
    for (size_t i = 0; spread && i < (size_t)count; i++)
        for (size_t word = 0; word < words; word++)
            spread[i * words + word] =
                table->rows[(size_t)indices[i] * fields + word / (size_t)lanes];
    return spread;
}

void row_table_free(row_table *table)
{
    aligned_free(table->rows);
    aligned_free(table->columns);
    *table = (row_table){0};
}
