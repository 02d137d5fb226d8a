/* The cookbook's ball. It is built, as the playground reads no YAML. swatch.yaml is its dump. */
#include "scenes/catalog.h"

static void swatch(scene *s)
{
    add_sphere(s, (float3){0, 0, 0}, 1, lambertian(s, perlin_texture(s, STEP_MARBLE, 4)));
    add_sphere(s, (float3){0, -1001, 0}, 1000, matte(s, 0.5f, 0.48f, 0.45f));
    add_sphere(s, (float3){-9, 16, 14}, 14, diffuse_light(s, solid_color(s, 2.3f, 2.2f, 2)));
    look(s, (float3){2.4f, 1.6f, 6}, (float3){0, -0.05f, 0}, 21);
    s->camera.image_width = 280;
    s->camera.aspect_ratio = 1;
    s->camera.samples_per_pixel = 160;
    s->camera.max_depth = 6;
    s->camera.background = (background){.color = {0.4f, 0.43f, 0.5f}};
    s->render.integrator = INTEGRATOR_PRODUCTION;
    s->render.sampler = SAMPLER_LATTICE;
}

const catalog_entry swatch_entry = {
    NEXT_WEEK,       "swatch",        "swatch", "-", "A ball to try formulas on",
    .build = swatch, .unlisted = true};
