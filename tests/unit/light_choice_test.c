#include "engine/light_choice.h"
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
    s->camera.image_width = 32;
    s->camera.aspect_ratio = 1;
    s->camera.samples_per_pixel = 16;
    s->camera.max_depth = 2;
    s->camera.background = (background){.is_sky = false};
    look_at_floor(s, matte(s, 1, 1, 1), 0);
    for (int i = 0; i < count; i++)
        add_sphere(s, (float3){3 * (float)(i - 1), 5, 0}, 1, lamp(s, levels[i]));
}

static void add_black_sky(scene *s)
{
    finish_sky(start_sky(s, 2, 0, 0));
}

static void build(stage *st, const scene *s, int lanes, bool by_power)
{
    REQUIRE(stage_build(st, s, lanes, &(error){""}));
    light_choice_free(&st->production.lights);
    REQUIRE(!by_power || light_choice_build(st));
}

static void take_down(stage *st)
{
    light_choice_free(&st->production.lights);
    stage_free(st);
}

static findings render_choosing(const scene *s, const kernel *k, bool by_power)
{
    stage st;
    film f;
    error why;
    build(&st, s, k->lanes, by_power);
    stage_choose_method(&st, true, false);
    render_job job = {&st, .seed = test_seed, .kernel = k, .threads = 1};
    REQUIRE(film_create(&f, (rect){0, 0, 32, 32}, &why) &&
            render_film(&job, &f, 16, NULL, NULL, &why));
    findings found = findings_of(&f);
    film_free(&f);
    take_down(&st);
    return found;
}

static void test_the_same_light_with_less_noise(void)
{
    scene s;
    start_lamps(&s, (float[]){0.01f, 25, 0, 2, 0.01f}, 5);
    add_black_sky(&s);
    findings even = render_choosing(&s, kernel_for(isa_best()), false);
    findings weighed = render_choosing(&s, kernel_for(isa_best()), true);
    CHECK_NEAR(weighed.red, 1 + 2 * 5 / (61 * sqrt(61)), 0.015);
    CHECK(weighed.spread < even.spread / 3);
    CHECK(weighed.digest == render_choosing(&s, kernel_for(ISA_SCALAR), true).digest);
    scene_free(&s);
}

static void test_shares(void)
{
    scene s;
    stage st;
    start_lamps(&s, (float[]){0, 1, 3}, 3);
    add_sphere(&s, (float3){0, 9, 0}, 1, diffuse_light(&s, perlin_texture(&s, STEP_MARBLE, 1)));
    build(&st, &s, 1, true);
    CHECK(!st.production.lights.first_ticket &&
          !st.production.lights.tickets_held); /* a scene as the books have them */
    take_down(&st);

    s.objects[2].place.scale = (float3){3, 3, 3};
    build(&st, &s, 1, true);
    const double powers[] = {0, 9, 3, 6};
    for (int i = 0; i < 4; i++)
        CHECK_NEAR(st.production.lights.tickets_held[i + 1] / (double)LIGHT_TICKETS,
                   (0.25 + 15 * powers[i] / 18) / 16, 1e-6);
    take_down(&st);
    scene_free(&s);
}

static void at_one_seed(void)
{
    test_the_same_light_with_less_noise();
    test_shares();
}

void run_tests(void)
{
    for_several_seeds(at_one_seed);
}
