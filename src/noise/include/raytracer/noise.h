/* Coherent noise in 1 to 4 dimensions, with octaves, tiling, warping and derivatives.
 * docs/noise.md is the manual.
 *
 * There is no global state. A field never changes once made, so threads may share it. */
#ifndef RAYTRACER_NOISE_H
#define RAYTRACER_NOISE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    NOISE_MAX_DIMENSIONS = 8, /* for NOISE_CLASSIC; 4 for the other kinds */
    NOISE_MAX_OCTAVES = 24
};

typedef enum {
    NOISE_WHITE,    /* one random value for each cell */
    NOISE_VALUE,    /* random values on the lattice, blended */
    NOISE_CLASSIC,  /* Perlin 1985: random unit gradients, Hermite fade */
    NOISE_IMPROVED, /* Perlin 2002: fixed gradients, quintic fade */
    NOISE_SIMPLEX,  /* Perlin 2001: a lattice of triangles, tetrahedra, ... */

    /* Worley 1996: each cell holds one random point. Distances are measured in cells. */
    NOISE_CELLULAR,           /* the distance to the nearest point */
    NOISE_CELLULAR_SECOND,    /* the distance to the second nearest */
    NOISE_CELLULAR_DIFFERENCE /* the second less the nearest: 0 on the borders between points */
} noise_kind;

/* How the octaves n are added. Each sum is divided by the total amplitude. */
typedef enum {
    NOISE_FBM,        /* the sum of n */
    NOISE_TURBULENCE, /* the absolute value of that */
    NOISE_BILLOW,     /* the sum of |n| */
    NOISE_RIDGED      /* the sum of (1 - |n|)^2 */
} noise_sum;

typedef enum {
    NOISE_OK,
    NOISE_BAD_KIND,
    NOISE_BAD_DIMENSIONS,
    NOISE_BAD_OCTAVES,
    NOISE_BAD_NUMBER,
    NOISE_CANNOT_TILE,
    NOISE_SIMPLEX_CANNOT_TILE,
    NOISE_NOT_SMOOTH,
    NOISE_BAD_ARGUMENT,
    NOISE_LACKING_SIMD,
    NOISE_OUT_OF_MEMORY
} noise_status;

/* Start from noise_defaults. */
typedef struct {
    noise_kind kind;
    int dimensions;
    uint32_t seed; /* 0 gives NOISE_IMPROVED Ken Perlin's own table */
    noise_sum sum;
    int octaves;
    double frequency;                     /* of the first octave, in cells a unit */
    double persistence;                   /* each octave's amplitude over the last one's */
    double lacunarity;                    /* the same for frequency */
    double warp;                          /* how far the field's own fBm displaces each point */
    int32_t repeat[NOISE_MAX_DIMENSIONS]; /* each axis's period in units, or 0 for none */
    const char *simd; /* "scalar", "avx2" and so on, or NULL for the best; results are the same */
} noise_settings;

typedef struct noise_field noise_field;

/* Seed 0, one octave, frequency 1, persistence 0.5, lacunarity 2. */
noise_settings noise_defaults(noise_kind kind, int dimensions);

/* On failure *field is NULL. */
noise_status noise_create(const noise_settings *settings, noise_field **field);
void noise_destroy(noise_field *field);
const char *noise_status_text(noise_status status);

/* No value lies outside these bounds, and no tighter ones hold for every seed. */
void noise_range(const noise_field *field, double *low, double *high);

/* A point has one coordinate for each dimension. NaN and infinity give NaN. */
double noise_at(const noise_field *field, const double *point);

/* Also the analytic derivative along each axis. NOISE_WHITE has none. */
noise_status noise_gradient_at(const noise_field *field, const double *point, double *value,
                               double *gradient);

/* In single precision, on the vector path. coordinates[axis] holds `count` numbers, and
 * must not overlap `values`. */
noise_status noise_array(const noise_field *field, size_t count, const float *const *coordinates,
                         float *values);

/* The same at origin + i * step, for size[axis] values of i on each axis. x varies fastest.
 * Far from 0, where floats are too coarse for the grid, it turns to doubles and is slower. */
noise_status noise_grid(const noise_field *field, const double *origin, const double *step,
                        const size_t *size, float *values);

#ifdef __cplusplus
}
#endif

#endif
