/* What a noise_field holds. The tables are the same for every width. */
#ifndef NOISE_FIELD_H
#define NOISE_FIELD_H

#include "raytracer/noise.h"
#include "simd/isa.h"
#include "simd/tables.h"

enum { VECTOR_DIMENSIONS = 4, FIXED_GRADIENTS = 32 };
enum { NOISE_KIND_COUNT = NOISE_CELLULAR_DIFFERENCE + 1 };

static inline bool is_cellular(noise_kind kind)
{
    return kind == NOISE_CELLULAR || kind == NOISE_CELLULAR_SECOND ||
           kind == NOISE_CELLULAR_DIFFERENCE;
}

typedef struct {
    double frequency, amplitude;          /* the amplitudes add up to 1 */
    int32_t period[NOISE_MAX_DIMENSIONS]; /* in cells, or 0 */
    bool tiles;
} noise_octave;

struct noise_field {
    byte_table permutation;
    byte_table last_permutation; /* also takes the steps of the axes that 1D and 2D leave at zero */
    byte_table last_codes;       /* the same, as numbers of `fixed` gradients */
    /* [last][first]: the codes at `last` and `last + 1` after one more axis, four bits each. */
    uint8_t code_pairs[TABLE_SIZE][TABLE_SIZE + 4];
    _Alignas(64) float fixed[VECTOR_DIMENSIONS][FIXED_GRADIENTS]; /* improved and simplex */
    float random_rounded[TABLE_SIZE][VECTOR_DIMENSIONS];          /* classic */
    double random[TABLE_SIZE][NOISE_MAX_DIMENSIONS];
    uint32_t keys[NOISE_MAX_DIMENSIONS];
    noise_octave octaves[NOISE_MAX_OCTAVES];
    float frequencies[NOISE_MAX_OCTAVES]; /* theirs, in a row that lanes can load */
    double push_shifts[NOISE_MAX_DIMENSIONS][NOISE_MAX_DIMENSIONS]; /* see push_along */
    double reach;        /* coordinates are held within this, so that no octave overflows */
    bool is_always_safe; /* nothing can overflow, and NaN finds its own way to the result */
    noise_settings settings;
    isa simd;
    void *allocation;
};

void noise_fill_tables(noise_field *field);

/* The formulas, compiled for one instruction set. */
typedef struct {
    void (*array)(const noise_field *field, size_t count, const float *const *coordinates,
                  float *values);
} noise_kernel;

/* How one octave's value at a point comes about. */
typedef struct {
    int dimensions, corner_count;
    bool has_gradients, is_simplex;
    double cell[NOISE_MAX_DIMENSIONS], fraction[NOISE_MAX_DIMENSIONS], fade[NOISE_MAX_DIMENSIONS];
    struct {
        int steps; /* bit n is set if the corner is one step along axis n */
        uint32_t hash;
        double gradient[NOISE_MAX_DIMENSIONS], value, weight;
    } corners[1 << NOISE_MAX_DIMENSIONS];
    int feature_count; /* cellular noise has these, nearest first, in place of corners */
    struct {
        double place[VECTOR_DIMENSIONS], distance;
    } features[2];
    double value;
} noise_working;

/* `point` is in that octave's cells. */
void noise_explain(const noise_field *field, int octave, const double *point, noise_working *out);

#endif
