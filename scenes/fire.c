/* Scene 14. One field sets both how dense the flame is and how hot. Its noise rises with --time. */
#include "scenes/catalog.h"

void fire(scene *s)
{
    field_texture flame = field_texture_defaults(NOISE_IMPROVED, 1.9, 4);
    flame.settings.dimensions = 4;
    flame.settings.sum = NOISE_BILLOW;
    flame.timed = true;
    flame.stretch = (float3){1, 0.45f, 1};
    flame.drift = (float3){0, 2, 0};
    flame.pattern = PATTERN_BLOB;
    flame.center = (float3){0, 0.2f, 0};
    flame.axes = (float3){0.85f, 0.36f, 0.85f};
    flame.turbulence = -2.4f;
    flame.ramp = (color_ramp){5,
                              {{0, {0.3f, 0.01f, 0}},
                               {0.15f, {1.6f, 0.1f, 0.003f}},
                               {0.35f, {4, 0.6f, 0.02f}},
                               {0.55f, {7, 2.4f, 0.2f}},
                               {0.8f, {9, 7, 2.5f}}}};
    texture_id heat = field(s, flame);
    object_description bounds =
        box_between((float3){-1.2f, 0, -1.2f}, (float3){1.2f, 3, 1.2f}, diffuse_light(s, heat));
    add_object(s, noisy_medium(bounds, 2.5f, heat));

    material_id stone = matte(s, 0.3f, 0.28f, 0.27f);
    for (int i = 0; i < 12; i++) {
        float radius = (float)random_between(&s->random, 0.22, 0.34);
        add_object(s, instance(sphere_at((float3){1.45f, 0.1f, 0}, radius, stone), 30 * (float)i,
                               (float3){0, 0, 0}));
    }
    add_sphere(s, (float3){0, -1000, 0}, 1000, matte(s, 0.3f, 0.25f, 0.2f));
    s->render.integrator = INTEGRATOR_PRODUCTION;
    look(s, (float3){0, 2.2f, 9}, (float3){0, 1.15f, 0}, 24);
    s->camera.background = (background){.color = {0.004f, 0.006f, 0.015f}};
    s->camera.samples_per_pixel = 600;
    s->camera.max_depth = 4;
}
