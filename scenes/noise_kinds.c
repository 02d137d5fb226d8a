/* Scene 10. In front: white, value, classic, improved and simplex. Behind: wood and marble. */
#include "scenes/catalog.h"

static texture_id wood(scene *s)
{
    field_texture grain = field_texture_defaults(NOISE_IMPROVED, 1.2, 4);
    grain.pattern = PATTERN_RINGS;
    grain.center = (float3){-2.6f, 0, -2.2f};
    grain.axes = (float3){4.5f, 0.5f, 4.5f};
    grain.stretch = (float3){1, 0.3f, 1};
    grain.turbulence = 2.2f;
    grain.ramp = (color_ramp){4,
                              {{0, {0.62f, 0.36f, 0.14f}},
                               {0.6f, {0.48f, 0.23f, 0.07f}},
                               {0.9f, {0.17f, 0.06f, 0.02f}},
                               {1, {0.62f, 0.36f, 0.14f}}}};
    return field(s, grain);
}

static texture_id green_marble(scene *s)
{
    field_texture veins = field_texture_defaults(NOISE_IMPROVED, 0.8, 7);
    veins.settings.sum = NOISE_BILLOW;
    veins.pattern = PATTERN_STRIPES;
    veins.axes = (float3){3, 2, 1};
    veins.turbulence = 18;
    veins.ramp = (color_ramp){4,
                              {{0, {0.9f, 0.88f, 0.75f}},
                               {0.06f, {0.3f, 0.55f, 0.35f}},
                               {0.35f, {0.03f, 0.25f, 0.13f}},
                               {1, {0.01f, 0.07f, 0.05f}}}};
    return field(s, veins);
}

void noise_kinds(scene *s)
{
    add_sphere(s, (float3){0, -1000, 0}, 1000, matte(s, 0.55f, 0.5f, 0.45f));
    for (int kind = NOISE_WHITE; kind <= NOISE_SIMPLEX; kind++) {
        field_texture plain = field_texture_defaults((noise_kind)kind, 5, 1);
        plain.ramp =
            (color_ramp){2, {{0.25f, {0.02f, 0.03f, 0.06f}}, {0.85f, {0.9f, 0.85f, 0.75f}}}};
        add_sphere(s, (float3){1.5f * (float)(kind - 2), 0.65f, 1.2f}, 0.65f,
                   lambertian(s, field(s, plain)));
    }
    add_sphere(s, (float3){-1.6f, 1.4f, -1.8f}, 1.4f, lambertian(s, wood(s)));
    add_sphere(s, (float3){1.6f, 1.4f, -1.8f}, 1.4f, lambertian(s, green_marble(s)));
    look(s, (float3){0, 5, 12.5f}, (float3){0, 1, 0}, 21);
    s->camera.image_width = 600;
}
