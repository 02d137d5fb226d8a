/* The tables that a seed stands for. */
#include "noise/field.h"

#include <math.h>
#include <string.h>

/* From Ken Perlin's reference implementation of improved noise (2002). */
static const uint8_t perlins_permutation[TABLE_SIZE] = {
    151, 160, 137, 91,  90,  15,  131, 13,  201, 95,  96,  53,  194, 233, 7,   225, 140, 36,  103,
    30,  69,  142, 8,   99,  37,  240, 21,  10,  23,  190, 6,   148, 247, 120, 234, 75,  0,   26,
    197, 62,  94,  252, 219, 203, 117, 35,  11,  32,  57,  177, 33,  88,  237, 149, 56,  87,  174,
    20,  125, 136, 171, 168, 68,  175, 74,  165, 71,  134, 139, 48,  27,  166, 77,  146, 158, 231,
    83,  111, 229, 122, 60,  211, 133, 230, 220, 105, 92,  41,  55,  46,  245, 40,  244, 102, 143,
    54,  65,  25,  63,  161, 1,   216, 80,  73,  209, 76,  132, 187, 208, 89,  18,  169, 200, 196,
    135, 130, 116, 188, 159, 86,  164, 100, 109, 198, 173, 186, 3,   64,  52,  217, 226, 250, 124,
    123, 5,   202, 38,  147, 118, 126, 255, 82,  85,  212, 207, 206, 59,  227, 47,  16,  58,  17,
    182, 189, 28,  42,  223, 183, 170, 213, 119, 248, 152, 2,   44,  154, 163, 70,  221, 153, 101,
    155, 167, 43,  172, 9,   129, 22,  39,  253, 19,  98,  108, 110, 79,  113, 224, 232, 178, 185,
    112, 104, 218, 246, 97,  228, 251, 34,  242, 193, 238, 210, 144, 12,  191, 179, 162, 241, 81,
    51,  145, 235, 249, 14,  239, 107, 49,  192, 214, 31,  181, 199, 106, 157, 184, 84,  204, 176,
    115, 121, 50,  45,  127, 4,   150, 254, 138, 236, 205, 93,  222, 114, 67,  29,  24,  72,  243,
    141, 128, 195, 78,  66,  215, 61,  156, 180};

/* SplitMix64, by Steele, Lea and Flood. */
static uint32_t next_random(uint64_t *state)
{
    uint64_t x = *state += 0x9e3779b97f4a7c15U;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
    x = (x ^ x >> 27) * 0x94d049bb133111ebU;
    return (uint32_t)(x >> 32);
}

static void fill_permutations(noise_field *field, uint64_t *state)
{
    uint8_t order[TABLE_SIZE], last[TABLE_SIZE];
    memcpy(order, perlins_permutation, sizeof order);
    for (uint32_t i = TABLE_SIZE - 1; i > 0 && field->settings.seed != 0; i--) {
        uint32_t other = next_random(state) % (i + 1);
        uint8_t displaced = order[other];
        order[other] = order[i];
        order[i] = displaced;
    }
    for (int i = 0; i < TABLE_SIZE; i++) {
        last[i] = order[i];
        for (int axis = field->settings.dimensions; axis < 3; axis++)
            last[i] = order[last[i]];
    }
    byte_table_fill(&field->permutation, order);
    byte_table_fill(&field->last_permutation, last);
}

/* Gradients point to the middles of a cube's 12 edges, or of a tesseract's 32. In 3D they are
 * numbered so that x and y depend on bits 0 to 2 alone, and z on bits 1 to 3. */
static void fill_edge_gradients(noise_field *field)
{
    for (int n = 0; n < FIXED_GRADIENTS; n++) {
        const float sign[4] = {n & 1 ? -1.0f : 1.0f, n & 2 ? -1.0f : 1.0f, n & 4 ? -1.0f : 1.0f,
                               n & 8 ? -1.0f : 1.0f};
        if (field->settings.dimensions == 4) {
            for (int i = 0; i < 3; i++)
                field->fixed[(n / 8 + 1 + i) % 4][n] = sign[i];
        } else if (n & 4) {
            field->fixed[n >> 1 & 1][n] = sign[0];
            field->fixed[2][n] = sign[3];
        } else {
            field->fixed[0][n] = sign[0];
            field->fixed[1][n] = sign[1];
        }
    }
}

/* Which of those gradients each hash has in Perlin's improved noise. */
static void fill_codes(noise_field *field)
{
    static const uint8_t perlins_choice[16] = {0, 1, 2, 3, 4, 5, 12, 13, 6, 7, 14, 15, 0, 7, 1, 15};
    uint8_t codes[TABLE_SIZE];
    for (int i = 0; i < TABLE_SIZE; i++) {
        uint8_t hash = field->last_permutation.entry[i];
        codes[i] = field->settings.dimensions == 4 ? hash : perlins_choice[hash % 16];
    }
    byte_table_fill(&field->last_codes, codes);
    for (int last = 0; last < TABLE_SIZE; last++) {
        for (int first = 0; first <= TABLE_SIZE; first++) {
            int index = field->permutation.entry[first % TABLE_SIZE] + last;
            field->code_pairs[last][first] =
                (uint8_t)(codes[index % TABLE_SIZE] | codes[(index + 1) % TABLE_SIZE] << 4);
        }
    }
}

/* Eight slopes for a line, and eight directions, between the axes and diagonals, for a plane. */
static void fill_flat_simplex_gradients(noise_field *field)
{
    for (int n = 0; n < FIXED_GRADIENTS; n++) {
        float x_sign = n & 1 ? -1.0f : 1.0f, y_sign = n & 2 ? -1.0f : 1.0f;
        if (field->settings.dimensions == 1) {
            field->fixed[0][n] = x_sign * (float)((n >> 1 & 3) + 1) / 4;
        } else {
            field->fixed[0][n] = x_sign * (n & 4 ? 0.38268343f : 0.92387953f);
            field->fixed[1][n] = y_sign * (n & 4 ? 0.92387953f : 0.38268343f);
        }
    }
}

/* Points outside the ball are rejected: those in the cube's corners would favour the diagonals. */
static void draw_gradient(double *gradient, int dimensions, uint64_t *state)
{
    double squared;
    do {
        squared = 0;
        for (int axis = 0; axis < dimensions; axis++) {
            gradient[axis] = next_random(state) * 0x1p-31 - 1;
            squared += gradient[axis] * gradient[axis];
        }
    } while (squared > 1 || squared < 1e-8);
    for (int axis = 0; axis < dimensions && dimensions > 1; axis++)
        gradient[axis] /= sqrt(squared);
}

void noise_fill_tables(noise_field *field)
{
    const noise_settings *s = &field->settings;
    uint64_t state = s->seed;
    for (int axis = 0; axis < NOISE_MAX_DIMENSIONS; axis++)
        field->keys[axis] = next_random(&state);
    if (s->kind == NOISE_IMPROVED) {
        fill_permutations(field, &state);
        fill_codes(field);
    }
    if (s->kind == NOISE_SIMPLEX && s->dimensions < 3)
        fill_flat_simplex_gradients(field);
    else
        fill_edge_gradients(field);
    for (int n = 0; n < TABLE_SIZE && s->kind == NOISE_CLASSIC; n++) {
        draw_gradient(field->random[n], s->dimensions, &state);
        for (int axis = 0; axis < VECTOR_DIMENSIONS; axis++)
            field->random_rounded[n][axis] = (float)field->random[n][axis];
    }
}
