/* Scenes 4.0 to 4.9: the same two spheres under each step of chapter 5. */
#include "scenes/catalog.h"

static void perlin_spheres(scene *s, noise_step step, float scale)
{
    material_id surface = lambertian(s, perlin_texture(s, step, scale));
    add_sphere(s, (float3){0, -1000, 0}, 1000, surface);
    add_sphere(s, (float3){0, 2, 0}, 2, surface);
    look(s, (float3){13, 2, 3}, (float3){0, 0, 0}, 20);
}

void tiled_spheres(scene *s)
{
    perlin_spheres(s, STEP_TILED, 1);
}

void hashed_spheres(scene *s)
{
    perlin_spheres(s, STEP_HASHED, 1);
}

void trilinear_spheres(scene *s)
{
    perlin_spheres(s, STEP_TRILINEAR, 1);
}

void hermite_spheres(scene *s)
{
    perlin_spheres(s, STEP_HERMITE, 1);
}

void frequency_spheres(scene *s)
{
    perlin_spheres(s, STEP_FREQUENCY, 4);
}

void gradient_spheres(scene *s)
{
    perlin_spheres(s, STEP_GRADIENT, 4);
}

void turbulence_spheres(scene *s)
{
    perlin_spheres(s, STEP_TURBULENCE, 4);
}

void marble_listing_spheres(scene *s)
{
    perlin_spheres(s, STEP_MARBLE_LISTING, 4);
}

void turbulence_figure_spheres(scene *s)
{
    perlin_spheres(s, STEP_TURBULENCE, 1);
}

void marble_spheres(scene *s)
{
    perlin_spheres(s, STEP_MARBLE, 4);
}
