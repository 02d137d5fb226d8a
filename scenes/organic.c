/* Scene 16. Three plain spheres. Only their normals are bent, by the noise's derivative. */
#include "scenes/catalog.h"

static texture_id skin(scene *s, noise_sum sum, double frequency, int octaves, float3 low,
                       float3 high)
{
    field_texture folds = field_texture_defaults(NOISE_SIMPLEX, frequency, octaves);
    folds.settings.sum = sum;
    folds.settings.warp = 0.12 / frequency;
    folds.ramp = (color_ramp){2, {{sum == NOISE_FBM ? 0.3f : 0.5f, low}, {0.75f, high}}};
    return field(s, folds);
}

void organic(scene *s)
{
    texture_id coral =
        skin(s, NOISE_BILLOW, 2.2, 1, (float3){0.3f, 0.03f, 0.04f}, (float3){0.9f, 0.42f, 0.33f});
    texture_id rind =
        skin(s, NOISE_RIDGED, 2, 3, (float3){0.03f, 0.14f, 0.02f}, (float3){0.3f, 0.45f, 0.1f});
    texture_id gold =
        skin(s, NOISE_FBM, 2, 2, (float3){0.8f, 0.5f, 0.2f}, (float3){0.9f, 0.7f, 0.35f});
    add_sphere(s, (float3){0, 1.3f, 0}, 1.3f, bumped(s, lambertian(s, coral), coral, 0.22f));
    add_sphere(s, (float3){-2.5f, 1, 0.3f}, 1, bumped(s, lambertian(s, rind), rind, 0.2f));
    add_sphere(s, (float3){2.5f, 1, 0.3f}, 1, bumped(s, metal(s, gold, 0.03f), gold, 0.06f));
    add_sphere(s, (float3){0, -1000, 0}, 1000, matte(s, 0.22f, 0.22f, 0.23f));
    add_sun(s, (float3){-650, 600, 450}, 7);
    s->render.integrator = INTEGRATOR_PRODUCTION;
    look(s, (float3){0, 3, 12}, (float3){0, 1.1f, 0}, 21);
    s->camera.background = (background){.color = {0.16f, 0.2f, 0.28f}};
    s->camera.image_width = 600;
    s->camera.samples_per_pixel = 800;
}
