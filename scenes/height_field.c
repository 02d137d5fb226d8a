/* Scene 11. The classic RenderMan exercise: 900 noise values as a B-spline patch. */
#include "scenes/catalog.h"

void height_field(scene *s)
{
    const char *hills = "0.5 - y + 0.25*patch(vec(0.5 + x, 0.5 - z), improved(p))";
    object_description bounds = box_between(
        (float3){-0.5f, -0.2f, -0.5f}, (float3){0.5f, 0.2f, 0.5f}, matte(s, 0.85f, 0.7f, 0.45f));
    add_object(s, isosurface(bounds, texture_of_formula(s, hills)));

    /* Three units away, 30 degrees round and 30 degrees up, with the light behind the camera. */
    s->render.integrator = INTEGRATOR_PRODUCTION;
    look(s, (float3){1.2990381f, 1.5f, 2.25f}, (float3){0, 0, 0}, 20);
    add_sphere(s, (float3){13, 15, 22.5f}, 18, white_light(s, 1.9f));
    s->camera.image_width = 427;
    s->camera.background = (background){.color = {0.02f, 0.03f, 0.05f}};
}
