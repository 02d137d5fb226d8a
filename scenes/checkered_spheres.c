/* Scene 2. */
#include "scenes/catalog.h"

texture_id green_checker(scene *s)
{
    texture_id even = solid_color(s, 0.2f, 0.3f, 0.1f);
    return checker(s, 0.32f, even, solid_color(s, 0.9f, 0.9f, 0.9f));
}

void checkered_spheres(scene *s)
{
    material_id checked = lambertian(s, green_checker(s));
    add_sphere(s, (float3){0, -10, 0}, 10, checked);
    add_sphere(s, (float3){0, 10, 0}, 10, checked);
    look(s, (float3){13, 2, 3}, (float3){0, 0, 0}, 20);
    s->camera.background = FLAT_BACKGROUND;
}
