#include "production/textures/shaping.h"

static vec3 random_in_cube(const sampler *random, uint32_t first)
{
    return (vec3){random_real(random, first), random_real(random, first + 1),
                  random_real(random, first + 2)};
}

float measure_steepness(const timed_formula *timed, aabb within)
{
    const int tries = 4096;
    const float allowance = 1.5f; /* for the places that were not tried */
    vec3 sides = vec3_sub(within.max, within.min);
    float size = largest_part(sides), reach = size / 1024, steepest = 1 / size;
    gauge g;
    start_gauge(&g, timed);
    for (int i = 0; i < tries; i++) {
        sampler random = sampler_at(path_key_for(0, 0, (bits)i), 0, NULL);
        point3 p = vec3_add(within.min, vec3_mul(sides, random_in_cube(&random, 0)));
        point3 near = vec3_along(p, random_unit_vector(&random, 3), reach);
        float slope = fabsf(level_at(&g, near, false) - level_at(&g, p, false)) / reach;
        steepest = slope < INFINITY ? fmaxf(steepest, slope) : steepest;
    }
    return allowance * steepest;
}
