/* The tables of perlin.h. The order of the draws is the book's, and decides the picture. */
#include "tracer/perlin.h"

/* Section 5.1. The numbers 0 to 255, shuffled. */
static void perlin_generate_perm(byte_table *perm, book_random *random)
{
    uint8_t p[TABLE_SIZE];
    for (int i = 0; i < TABLE_SIZE; i++)
        p[i] = (uint8_t)i;
    for (int i = TABLE_SIZE - 1; i > 0; i--) {
        int target = random_int(random, 0, i);
        uint8_t displaced = p[target];
        p[target] = p[i];
        p[i] = displaced;
    }
    byte_table_fill(perm, p);
}

void perlin_generate(perlin *noise, lattice_kind kind, book_random *random)
{
    for (int i = 0; i < TABLE_SIZE; i++) {
        if (kind == LATTICE_VALUES) {
            vector_table_set(&noise->ranfloat, i, random_double(random), 0, 0);
        } else {
            double3 v = random_vector(random, -1, 1);
            double length = sqrt(v.x * v.x + v.y * v.y + v.z * v.z);
            vector_table_set(&noise->ranvec, i, v.x / length, v.y / length, v.z / length);
        }
    }
    perlin_generate_perm(&noise->perm_x, random);
    perlin_generate_perm(&noise->perm_y, random);
    perlin_generate_perm(&noise->perm_z, random);
}
