/* Scene 14. One formula sets both how dense the flame is and how hot. Its noise rises with --time.
 */
#include "scenes/catalog.h"

#define FLAME                                          \
    "q = vec(x, y - 0.2, z) * vec(0.85, 0.36, 0.85); " \
    "heat = 1 - 2.4*billow(1.9*vec(x, 0.45*(y - 2*t), z, t), 4) - dot(q, q); "

void fire(scene *s)
{
    texture_id heat = texture_of_formula(s, FLAME "heat");
    texture_id glow = texture_of_formula(
        s, FLAME "ramp(heat, 0, rgb(0.3, 0.01, 0), 0.15, rgb(1.6, 0.1, 0.003), "
                 "0.35, rgb(4, 0.6, 0.02), 0.55, rgb(7, 2.4, 0.2), 0.8, rgb(9, 7, 2.5))");
    object_description bounds =
        box_between((float3){-1.2f, 0, -1.2f}, (float3){1.2f, 3, 1.2f}, diffuse_light(s, glow));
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
