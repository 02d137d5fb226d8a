/* The chapter's textures, right and wrong, at one point and under any number of tables. The tracer
 * knows only eight sets, and its wrong formulas are chosen by a global. */
#ifndef CHECK_SIMULATED_TEXTURE_H
#define CHECK_SIMULATED_TEXTURE_H

#include "check/lattice_model.h"
#include "tracer/texture.h"

#include <stdint.h>

/* Where turbulence takes its absolute value. */
typedef enum { FOLD_SUM, FOLD_OCTAVES, FOLD_NEVER } fold_rule;

typedef struct {
    noise_step step; /* turbulence or a marble */
    lattice_model lattice;
    fold_rule fold;
    bool has_positive_vectors;
    bool is_gentle; /* a marble with half the turbulence, which positive vectors resemble */
} texture_recipe;

typedef struct {
    float vectors[256][3];
    uint8_t perm[3][256];
} simulated_tables;

void draw_tables(simulated_tables *tables, uint32_t seed, bool are_positive);
float simulated_albedo(const texture_recipe *recipe, const simulated_tables *tables,
                       const float point[3]);

#endif
