/* Scene 12. Rock is wherever 3D noise outweighs the height, so it can overhang and hold caves. */
#include "scene/formula_texture.h"
#include "scenes/catalog.h"

void terrain(scene *s)
{
    const formula_source land = {"0.5735 - 0.21*y + fbm(p * vec(0.42, 0.714, 0.42), 5, 0.42)",
                                 .seed = 5};
    const char *strata =
        "ramp(0.005 + 0.33*y + 0.12*fbm(2*p, 3), 0.02, rgb(0.7, 0.6, 0.38), "
        "0.07, rgb(0.14, 0.3, 0.06), 0.2, rgb(0.2, 0.27, 0.07), 0.28, rgb(0.42, 0.24, 0.13), "
        "0.5, rgb(0.6, 0.38, 0.22), 0.8, rgb(0.75, 0.65, 0.5))";
    object_description bounds = box_between((float3){-14, 0, -18}, (float3){14, 3, 9},
                                            lambertian(s, texture_of_formula(s, strata)));
    add_object(s, isosurface(bounds, formula_texture(s, &land, 0)));
    add_quad(s, (float3){-500, 0, -500}, (float3){1000, 0, 0}, (float3){0, 0, 1000},
             metal(s, solid_color(s, 0.1f, 0.3f, 0.38f), 0.05f));
    add_sun(s, (float3){-700, 550, 450}, 3.5f);
    s->render.integrator = INTEGRATOR_PRODUCTION;
    look(s, (float3){1, 2.7f, 11}, (float3){0, 0.6f, 1}, 34);
    s->camera.samples_per_pixel = 80;
    s->camera.max_depth = 4;
}
