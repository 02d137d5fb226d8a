/* Scenes 6 and 6.1: the marble spheres at night. */
#include "scenes/catalog.h"

void quad_light(scene *s)
{
    marble_spheres(s);
    add_quad(s, (float3){3, 1, -2}, (float3){2, 0, 0}, (float3){0, 2, 0}, white_light(s, 4));
    look(s, (float3){26, 3, 6}, (float3){0, 2, 0}, 20);
    s->camera.background = BLACK_BACKGROUND;
}

void simple_light(scene *s)
{
    quad_light(s);
    add_sphere(s, (float3){0, 7, 0}, 2, white_light(s, 4));
}
