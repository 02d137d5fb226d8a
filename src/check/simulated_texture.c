#include "check/simulated_texture.h"

#include <math.h>

/* The book's last octaves are finer than a sample, and average out. */
enum { OCTAVES = 5 };
static const float FOLDED_REST = 0.009f; /* what they add if each is folded */

static float next_uniform(uint64_t *state)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (float)(*state >> 40) / (1 << 24);
}

void draw_tables(simulated_tables *tables, uint32_t seed, bool are_positive)
{
    uint64_t state = (seed + 1) * 0x9e3779b97f4a7c15U;
    for (int i = 0; i < 256; i++) {
        float *v = tables->vectors[i];
        for (int axis = 0; axis < 3; axis++)
            v[axis] = are_positive ? next_uniform(&state) : 2 * next_uniform(&state) - 1;
        float length = sqrtf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
        for (int axis = 0; axis < 3; axis++) {
            v[axis] /= length;
            int target = (int)(next_uniform(&state) * (float)(i + 1)) % (i + 1);
            tables->perm[axis][i] = target < i ? tables->perm[axis][target] : 0;
            tables->perm[axis][target] = (uint8_t)i;
        }
    }
}

static float noise_at(const lattice_model *model, const simulated_tables *tables,
                      const float point[3], float scale)
{
    axis_blend x = blend_along(model, scale * point[0]), y = blend_along(model, scale * point[1]),
               z = blend_along(model, scale * point[2]);
    float sum = 0;
    for (int di = 0; di < 2; di++) {
        for (int dj = 0; dj < 2; dj++) {
            int hash = tables->perm[0][x.corner[di] & 255] ^ tables->perm[1][y.corner[dj] & 255];
            const float *a = tables->vectors[hash ^ tables->perm[2][z.corner[0] & 255]];
            const float *b = tables->vectors[hash ^ tables->perm[2][z.corner[1] & 255]];
            float u = x.offset[di], v = y.offset[dj];
            sum += x.weight[di] * y.weight[dj] *
                   (z.weight[0] * (a[0] * u + a[1] * v + a[2] * z.offset[0]) +
                    z.weight[1] * (b[0] * u + b[1] * v + b[2] * z.offset[1]));
        }
    }
    return sum;
}

float simulated_albedo(const texture_recipe *recipe, const simulated_tables *tables,
                       const float point[3])
{
    float scale = recipe->step == STEP_MARBLE ? 1 : recipe->lattice.scale, weight = 1;
    float sum = recipe->fold == FOLD_OCTAVES ? FOLDED_REST : 0;
    for (int octave = 0; octave < OCTAVES; octave++) {
        float noise = noise_at(&recipe->lattice, tables, point, scale);
        sum += weight * (recipe->fold == FOLD_OCTAVES ? fabsf(noise) : noise);
        weight /= 2;
        scale *= 2;
    }
    sum = recipe->fold == FOLD_SUM ? fabsf(sum) : sum;
    if (recipe->step == STEP_TURBULENCE)
        return sum;
    float wave = sinf(recipe->lattice.scale * point[2] + (recipe->is_gentle ? 5.0f : 10.0f) * sum);
    return recipe->lattice.lacks_remap ? wave : (1 + wave) / 2;
}
