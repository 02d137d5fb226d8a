/* Scene 10. In front: white, value, classic, improved and simplex. Behind: wood and marble. */
#include "scenes/catalog.h"

#include <stdio.h>

static const char wood[] =
    "rings = length((p + vec(2.6, 0, 2.2)) * vec(4.5, 0.5, 4.5)); "
    "ramp(fract(rings + 2.2*fbm(p * vec(1.2, 0.36, 1.2), 4)), 0, rgb(0.62, 0.36, 0.14), "
    "0.6, rgb(0.48, 0.23, 0.07), 0.9, rgb(0.17, 0.06, 0.02), 1, rgb(0.62, 0.36, 0.14))";

static const char green_marble[] =
    "ramp(0.5 + 0.5*sin(3*x + 2*y + z + 18*billow(0.8*p, 7)), 0, rgb(0.9, 0.88, 0.75), "
    "0.06, rgb(0.3, 0.55, 0.35), 0.35, rgb(0.03, 0.25, 0.13), 1, rgb(0.01, 0.07, 0.05))";

void noise_kinds(scene *s)
{
    add_sphere(s, (float3){0, -1000, 0}, 1000, matte(s, 0.55f, 0.5f, 0.45f));
    for (int kind = NOISE_WHITE; kind <= NOISE_SIMPLEX; kind++) {
        char plain[128];
        snprintf(plain, sizeof plain,
                 "ramp(%s(5*p), -0.5, rgb(0.02, 0.03, 0.06), 0.7, rgb(0.9, 0.85, 0.75))",
                 noise_kind_names[kind]);
        add_sphere(s, (float3){1.5f * (float)(kind - 2), 0.65f, 1.2f}, 0.65f,
                   lambertian(s, texture_of_formula(s, plain)));
    }
    add_sphere(s, (float3){-1.6f, 1.4f, -1.8f}, 1.4f, lambertian(s, texture_of_formula(s, wood)));
    add_sphere(s, (float3){1.6f, 1.4f, -1.8f}, 1.4f,
               lambertian(s, texture_of_formula(s, green_marble)));
    look(s, (float3){0, 5, 12.5f}, (float3){0, 1, 0}, 21);
    s->camera.image_width = 600;
}
