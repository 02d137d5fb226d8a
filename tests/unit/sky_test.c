/* Which way a sky map faces, and how much light it gives. */
#include "production/lights/sky_light.h"
#include "test_light.h"
#include "tracer/shapes/instance.h"

/* Red is the column and green the row, so a colour says where it came from. */
static void check_orientation(float degrees)
{
    scene s;
    start_furnace(&s);
    sky_map *sky = start_sky(&s, 8, 0, degrees);
    for (int i = 0; i < 16 * 8; i++)
        paint_texel(sky, i % 16, i / 16, (float3){(float)(i % 16), (float)(i >> 4), 1});
    sky->strength = 2;
    finish_sky(sky);
    const struct {
        vec3 direction;
        double column, row;
    } sights[] = {{{1, 0, 0}, 7.5, 3.5}, {{0, 0, 1}, 11.5, 3.5}, {{0, 0, -1}, 3.5, 3.5},
                  {{1, 1, 0}, 7.5, 1.5}, {{1, -99, 1}, 9.5, 7},  {{-1, 0, 0}, 7.5, 3.5}};
    rotation turn = {cosf(degrees * PI / 180), sinf(degrees * PI / 180)};
    for (size_t i = 0; i < sizeof sights / sizeof *sights; i++) {
        vec3 direction = rotate_y(turn, unit_vector(sights[i].direction));
        color seen = sky_color(sky, direction);
        CHECK_NEAR(seen.x, 2 * sights[i].column, 1e-3); /* the last blends columns 15 and 0 */
        CHECK_NEAR(seen.y, 2 * sights[i].row, 1e-3);
        CHECK(seen.z == 2);
    }
    scene_free(&s);
}

/* The mean of light / density is the sky's whole light, over the poles and the seam too. */
static void sampled_directions_have_the_density_they_claim(void)
{
    scene s;
    start_furnace(&s);
    sky_map *sky = start_sky(&s, 8, 0, 50);
    for (int i = 0; i < 16 * 8; i++) /* a chessboard, whose tents cover everything */
        if ((i + i / 16) % 2)
            paint_texel(sky, i % 16, i / 16, (float3){(float)test_uniform(4, 6), 0, 0});
    finish_sky(sky);
    enum { SIDE = 200 };
    double light = 0, expected = 0, worst = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        unit_square pair = {
            (float)((i % SIDE + test_uniform(0, 0.99)) / (double)SIDE),
            (float)((floor(i / (double)SIDE) + test_uniform(0, 0.99)) / (double)SIDE)};
        sky_sample aimed = sky_random(sky, pair);
        light += aimed.light.x / aimed.pdf;
        worst = fmax(worst, fabsf(sky_toward(sky, aimed.direction).light.x - aimed.light.x));
        float y = 1 - 2 * pair.y, radius = sqrtf(1 - y * y), angle = 2 * PI * pair.x;
        expected +=
            4 * PI * sky_toward(sky, xyz(radius * cosf(angle), y, radius * sinf(angle))).light.x;
    }
    CHECK_NEAR(light / expected, 1, 0.005);
    CHECK(worst < 1e-3);
    scene_free(&s);
}

/* One texel of a million lights a white floor by its area and its cosine, at one sample a pixel. */
static void a_tiny_sun_is_clean(int column, int row)
{
    scene s;
    start_furnace(&s);
    s.camera.samples_per_pixel = 1;
    look_at_floor(&s, matte(&s, 1, 1, 1), 30);
    sky_map *sky = start_sky(&s, 512, 0, 0);
    paint_texel(sky, column, row, (float3){1e6f, 1e6f, 1e6f});
    finish_sky(sky);
    double step = PI / 512, angle = (row + 0.5) * step;
    double expected = 1e6 * step * step * sin(angle) * cos(angle) / PI;
    findings found = render_by(&s, (method){.aims = true});
    CHECK_NEAR(found.red, expected, 0.001 * expected);
    CHECK(found.spread < 0.01 * expected); /* the cosine changes across the texel */
    scene_free(&s);
}

static void aiming_finds_the_same_light_sooner(bool has_lamp)
{
    scene s;
    start_furnace(&s);
    s.camera.samples_per_pixel = 256;
    look_at_floor(&s, matte(&s, 1, 1, 1), 30);
    if (has_lamp)
        add_sphere(&s, (float3){2, 2, 0}, 1, white_light(&s, 4));
    sky_map *sky = start_sky(&s, 16, 0.5f, 70);
    paint_texel(sky, 0, 3, (float3){200, 100, 50});
    paint_texel(sky, 9, 0, (float3){100, 100, 100});
    finish_sky(sky);
    findings plain = render_by(&s, (method){.evenly = true});
    findings aimed = render_by(&s, (method){.aims = true});
    findings even = render_by(&s, (method){.aims = true, .evenly = true});
    CHECK_NEAR(aimed.red, plain.red, 0.015 * plain.red);
    CHECK_NEAR(even.red, aimed.red, 0.005 * plain.red);
    CHECK(aimed.spread < render_by(&s, (method){0}).spread / 5);
    CHECK(even.spread < aimed.spread * 0.7);
    scene_free(&s);
}

static void an_even_sky_is_a_plain_background(int height, float level)
{
    scene s;
    start_furnace(&s);
    s.camera.samples_per_pixel = 4;
    look_at_floor(&s, matte(&s, 0.5f, 0.5f, 0.5f), 30);
    finish_sky(start_sky(&s, height, level, 0));
    CHECK_NEAR(render_by(&s, (method){.aims = true}).red, level / 2, 1e-6);
    scene_free(&s);
}

static void at_one_seed(void)
{
    check_orientation(0);
    check_orientation(30);
    sampled_directions_have_the_density_they_claim();
    a_tiny_sun_is_clean(300, 100);
    a_tiny_sun_is_clean(0, 200);
    aiming_finds_the_same_light_sooner(false);
    aiming_finds_the_same_light_sooner(true);
    an_even_sky_is_a_plain_background(8, 0);
    an_even_sky_is_a_plain_background(8, 0.7f);
    an_even_sky_is_a_plain_background(1, 3);
}

void run_tests(void)
{
    for_several_seeds(at_one_seed);
}
