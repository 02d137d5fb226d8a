/* Scene 3. */
#include "scenes/catalog.h"

void earth(scene *s)
{
    add_sphere(s, (float3){0, 0, 0}, 2, lambertian(s, image_file(s, EARTH_MAP)));
    look(s, (float3){0, 0, 12}, (float3){0, 0, 0}, 20);
}
