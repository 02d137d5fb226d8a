/* Scene 5. */
#include "scenes/catalog.h"

void quads(scene *s)
{
    float3 up = {0, 4, 0}, right = {4, 0, 0}, nearer = {0, 0, 4}, farther = {0, 0, -4};
    add_quad(s, (float3){-3, -2, 5}, farther, up, matte(s, 1, 0.2f, 0.2f));
    add_quad(s, (float3){-2, -2, 0}, right, up, matte(s, 0.2f, 1, 0.2f));
    add_quad(s, (float3){3, -2, 1}, nearer, up, matte(s, 0.2f, 0.2f, 1));
    add_quad(s, (float3){-2, 3, 1}, right, nearer, matte(s, 1, 0.5f, 0));
    add_quad(s, (float3){-2, -3, 5}, right, farther, matte(s, 0.2f, 0.8f, 0.8f));

    look(s, (float3){0, 0, 9}, (float3){0, 0, 0}, 80);
    s->camera.aspect_ratio = 1;
    s->camera.background = FLAT_BACKGROUND;
}
