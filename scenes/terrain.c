/* Scene 12. Rock is wherever 3D noise outweighs the height, so it can overhang and hold caves. */
#include "scenes/catalog.h"

void terrain(scene *s)
{
    field_texture land = field_texture_defaults(NOISE_IMPROVED, 0.42, 5);
    land.settings.seed = 5;
    land.settings.persistence = 0.42;
    land.pattern = PATTERN_SLOPE;
    land.axes = (float3){0, -0.21f, 0};
    land.stretch = (float3){1, 1.7f, 1};
    land.center = (float3){0, 0.35f, 0};
    land.turbulence = 1;

    field_texture strata = field_texture_defaults(NOISE_IMPROVED, 2, 3);
    strata.pattern = PATTERN_SLOPE;
    strata.center = (float3){0, 1.5f, 0};
    strata.axes = (float3){0, 0.33f, 0};
    strata.turbulence = 0.12f;
    strata.ramp = (color_ramp){6,
                               {{0.02f, {0.7f, 0.6f, 0.38f}},
                                {0.07f, {0.14f, 0.3f, 0.06f}},
                                {0.2f, {0.2f, 0.27f, 0.07f}},
                                {0.28f, {0.42f, 0.24f, 0.13f}},
                                {0.5f, {0.6f, 0.38f, 0.22f}},
                                {0.8f, {0.75f, 0.65f, 0.5f}}}};

    object_description bounds =
        box_between((float3){-14, 0, -18}, (float3){14, 3, 9}, lambertian(s, field(s, strata)));
    add_object(s, isosurface(bounds, field(s, land)));
    add_quad(s, (float3){-500, 0, -500}, (float3){1000, 0, 0}, (float3){0, 0, 1000},
             metal(s, solid_color(s, 0.1f, 0.3f, 0.38f), 0.05f));
    add_sun(s, (float3){-700, 550, 450}, 3.5f);
    s->render.integrator = INTEGRATOR_PRODUCTION;
    look(s, (float3){1, 2.7f, 11}, (float3){0, 0.6f, 1}, 34);
    s->camera.samples_per_pixel = 80;
    s->camera.max_depth = 4;
}
