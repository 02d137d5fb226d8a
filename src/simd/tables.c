#include "simd/tables.h"

#include <math.h>

void byte_table_fill(byte_table *table, const uint8_t entries[TABLE_SIZE])
{
    for (int i = 0; i < TABLE_SIZE; i++) {
        table->entry[i] = entries[i];
        table->with_next[i] = entries[i] | entries[(i + 1) % TABLE_SIZE] << 16;
    }
    for (int i = 0; i <= TABLE_SIZE; i++) { /* the first entry follows the last */
        table->once[i] = (uint16_t)(entries[i % TABLE_SIZE] * ENTRY_SIZE);
        for (int copy = 0; copy < 4; copy++)
            table->twice[i][copy / 2] = table->four_times[i][copy] = table->once[i];
    }
}

void vector_table_set(vector_table *table, int index, double x, double y, double z)
{
    const double components[3] = {x, y, z};
    for (int axis = 0; axis < 3; axis++) {
        unsigned steps = (unsigned)fmin(floor((components[axis] + 1) * 0x1p15 + 0.5), UINT16_MAX);
        table->low_byte[axis][index] = (uint8_t)steps;
        table->high_byte[axis][index] = (uint8_t)(steps >> 8);
        table->rounded[index][axis] = (float)steps * 0x1p-15f - 1;
        table->exact[index][axis] = components[axis];
    }
    table->rounded[index][3] = 0;
}
