/* Scene 16. Three plain spheres. Only their normals are bent, by the noise's derivative. */
#include "scenes/catalog.h"

#define CORAL "billow(simplex, 2.2*p, 1, 0.5, 2, 0.12)"
#define RIND "ridged(simplex, 2*p, 3, 0.5, 2, 0.12)"
#define GOLD "fbm(simplex, 2*p, 2, 0.5, 2, 0.12)"

void organic(scene *s)
{
    texture_id coral = texture_of_formula(
        s, "ramp(" CORAL ", 0, rgb(0.3, 0.03, 0.04), 0.5, rgb(0.9, 0.42, 0.33))");
    texture_id rind =
        texture_of_formula(s, "ramp(" RIND ", 0, rgb(0.03, 0.14, 0.02), 0.5, rgb(0.3, 0.45, 0.1))");
    texture_id gold =
        texture_of_formula(s, "ramp(" GOLD ", -0.4, rgb(0.8, 0.5, 0.2), 0.5, rgb(0.9, 0.7, 0.35))");
    add_sphere(s, (float3){0, 1.3f, 0}, 1.3f,
               bumped(s, lambertian(s, coral), texture_of_formula(s, CORAL), 0.11f));
    add_sphere(s, (float3){-2.5f, 1, 0.3f}, 1,
               bumped(s, lambertian(s, rind), texture_of_formula(s, RIND), 0.1f));
    add_sphere(s, (float3){2.5f, 1, 0.3f}, 1,
               bumped(s, metal(s, gold, 0.03f), texture_of_formula(s, GOLD), 0.03f));
    add_sphere(s, (float3){0, -1000, 0}, 1000, matte(s, 0.22f, 0.22f, 0.23f));
    add_sun(s, (float3){-650, 600, 450}, 7);
    s->render.integrator = INTEGRATOR_PRODUCTION;
    look(s, (float3){0, 3, 12}, (float3){0, 1.1f, 0}, 21);
    s->camera.background = (background){.color = {0.16f, 0.2f, 0.28f}};
    s->camera.image_width = 600;
    s->camera.samples_per_pixel = 800;
}
