/* Scene 13. Each cloud is a blob of density, eaten into by billowing noise. */
#include "scene/formula_texture.h"
#include "scenes/catalog.h"

static void add_cloud(scene *s, float3 center, float size, material_id vapour)
{
    formula_source puffs = {
        "q = (p - vec(cx, cy, cz)) * (vec(0.5, 0.9, 0.7) / size); "
        "1 - 1.15*ridged(1.1/size * p, 4) - dot(q, q)",
        .numbers = {4, {{"cx", center.x}, {"cy", center.y}, {"cz", center.z}, {"size", size}}}};
    float3 low = {center.x - 1.9f * size, center.y - size, center.z - 1.4f * size};
    float3 high = {center.x + 1.9f * size, center.y + 1.1f * size, center.z + 1.4f * size};
    add_object(
        s, noisy_medium(box_between(low, high, vapour), 32 / size, formula_texture(s, &puffs, 0)));
}

void clouds(scene *s)
{
    material_id vapour = isotropic(s, solid_color(s, 0.95f, 0.95f, 0.96f));
    add_cloud(s, (float3){-0.6f, 0.3f, 0}, 1.7f, vapour);
    add_cloud(s, (float3){4.6f, -1.3f, -4}, 1.2f, vapour);
    add_cloud(s, (float3){-6, -2.1f, -7}, 1.1f, vapour);
    /* A sun this wide is found by a fifth of the paths, so the clouds are less grainy. */
    add_sphere(s, (float3){650, 650, 380}, 800, diffuse_light(s, solid_color(s, 3.1f, 2.7f, 2.1f)));
    s->render.integrator = INTEGRATOR_PRODUCTION;
    look(s, (float3){0, -0.5f, 11}, (float3){0, -0.1f, 0}, 26);
    s->camera.background = (background){.color = {0.1f, 0.26f, 0.65f}};
    s->camera.samples_per_pixel = 128;
    s->camera.max_depth = 30;
}
