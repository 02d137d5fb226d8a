/* Scene 15. The waves' height is noise of x, z and time. The sea is glass over a glowing deep. */
#include "scenes/catalog.h"

void ocean(scene *s)
{
    const char *waves =
        "0.5 - y + 0.9*fbm(vec(0.18*(x - 0.2*t), 0.36*(z - 0.9*t), 0.3*t), 5, 0.42, 2.1)";
    object_description bounds =
        box_between((float3){-400, -0.8f, -600}, (float3){400, 0.8f, 30}, dielectric(s, 1.33f));
    add_object(s, isosurface(bounds, texture_of_formula(s, waves)));

    material_id deep = diffuse_light(s, solid_color(s, 0.004f, 0.045f, 0.085f));
    add_quad(s, (float3){-5000, -0.9f, -5000}, (float3){10000, 0, 0}, (float3){0, 0, 10000}, deep);
    add_sphere(s, (float3){130, 150, -900}, 32, diffuse_light(s, solid_color(s, 30, 21, 10)));
    s->render.integrator = INTEGRATOR_PRODUCTION;
    look(s, (float3){0, 3.5f, 12}, (float3){0, 2.3f, 0}, 38);
    s->camera.samples_per_pixel = 100;
    s->camera.max_depth = 6;
}
