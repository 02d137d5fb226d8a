#include "engine/stage.h"
#include "scene/transform.h"
#include "test_light.h"

static material_id lamp(scene *s, float level)
{
    return diffuse_light(s, solid_color(s, level, level, level));
}

/* Balls of radius 1, in a row 5 above the point that is seen. Each lights it by
 * level * cosine / distance^2. */
static void start_lamps(scene *s, const float *levels, int count)
{
    scene_start(s, generator_of(RAND_MSVC));
    s->render.integrator = INTEGRATOR_PRODUCTION;
    s->camera.image_width = 32;
    s->camera.aspect_ratio = 1;
    s->camera.samples_per_pixel = 16;
    s->camera.max_depth = 2;
    s->camera.background = (background){.is_sky = false};
    look_at_floor(s, matte(s, 1, 1, 1), 0);
    for (int i = 0; i < count; i++)
        add_sphere(s, (float3){3 * (float)(i - 1), 5, 0}, 1, lamp(s, levels[i]));
}

static void test_the_light_is_right(void)
{
    scene s;
    start_lamps(&s, (float[]){0.01f, 25, 0, 2, 0.01f}, 5);
    findings found = render_by(&s, (method){.aims = true});
    CHECK_NEAR(found.red, 1 + 2 * 5 / (61 * sqrt(61)), 0.015);
    CHECK(found.spread < 0.15); /* an even choice among the five would give 0.5 */
    CHECK(found.digest == render_by(&s, (method){.aims = true, .one_lane = true}).digest);
    scene_free(&s);
}

static void test_shares(void)
{
    scene s;
    stage st;
    start_lamps(&s, (float[]){0, 1, 3}, 3);
    add_sphere(&s, (float3){0, 9, 0}, 1, diffuse_light(&s, perlin_texture(&s, STEP_MARBLE, 1)));
    s.objects[2].place.scale = (float3){3, 3, 3};
    REQUIRE(stage_build(&st, &s, 1, &(error){""}));
    const double powers[] = {0, 9, 3, 6};
    for (int i = 0; i < 4; i++)
        CHECK_NEAR(st.production.lights.chances[i + 1], (0.25 + 15 * powers[i] / 18) / 16, 1e-6);
    stage_free(&st);
    scene_free(&s);
}

static void at_one_seed(void)
{
    test_the_light_is_right();
    test_shares();
}

void run_tests(void)
{
    for_several_seeds(at_one_seed);
}
