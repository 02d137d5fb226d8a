/* The polished material, tinted glass and --clamp. */
#include "test_light.h"

/* With a glowing sphere for the furnace, so that there is a light to aim at. */
static void a_white_coat_vanishes(float roughness, double degrees)
{
    scene s;
    start_furnace(&s);
    s.camera.samples_per_pixel = 32;
    look_at_floor(&s, polished(&s, 1, roughness), degrees);
    add_sphere(&s, (float3){0, 0, 0}, 20, white_light(&s, 1));
    findings plain = render_by(&s, (method){0});
    CHECK_NEAR(plain.red, 1, 1e-5);
    CHECK(plain.brightest <= 1);
    CHECK_NEAR(render_by(&s, (method){.aims = true, .evenly = true}).red, 1, 0.005);
    scene_free(&s);
}

static void a_black_base_shows_fresnels_share(float index, double degrees, double share)
{
    scene s;
    start_furnace(&s);
    s.camera.samples_per_pixel = 1;
    look_at_floor(&s, polished(&s, 0, 0), degrees);
    s.materials[0].settings.refraction_index = index;
    CHECK_NEAR(render_by(&s, (method){0}).red, share, 1e-4);
    scene_free(&s);
}

/* The lamp is where the camera sees its highlight. */
static void every_method_finds_the_same_highlight(float albedo, float roughness)
{
    scene s;
    start_furnace(&s);
    s.camera.background = BLACK_BACKGROUND;
    s.camera.samples_per_pixel = 128;
    look_at_floor(&s, polished(&s, albedo, roughness), 63);
    add_object(&s, aimed_at(sphere_at((float3){0, 2, -4}, 1.5f, white_light(&s, 10))));
    double aimed = render_by(&s, (method){.aims = true, .evenly = true}).red;
    CHECK_NEAR(render_by(&s, (method){.evenly = true}).red, aimed, 0.02 * aimed);
    s.camera.pdf = PDF_MIXTURE;
    CHECK_NEAR(render_by(&s, (method){.evenly = true}).red, aimed, 0.02 * aimed);
    scene_free(&s);
}

/* Head on, GGX reflects F / (4 pi alpha^2) of the light that falls on it. */
static void a_small_highlight_is_clean(void)
{
    scene s;
    start_furnace(&s);
    s.camera.background = BLACK_BACKGROUND;
    s.camera.samples_per_pixel = 1;
    look_at_floor(&s, polished(&s, 0, 0.5f), 0);
    add_sphere(&s, (float3){0, 100, 0}, 1, white_light(&s, 1e4f));
    findings found = render_by(&s, (method){.aims = true});
    CHECK_NEAR(found.red, 0.04 / (4 * 0.25 * 0.25), 0.001);
    CHECK(found.spread < 0.001);
    scene_free(&s);
}

/* Glass of index 1 neither bends nor reflects a ray that meets it head on. */
static void tint_follows_beers_law(float tint_depth, bool holds_lamp, double depths)
{
    scene s;
    start_furnace(&s);
    s.camera.vfov = 0.01f;
    s.camera.samples_per_pixel = 1;
    add_object(&s, box_between((float3){-9, -9, 0}, (float3){9, 9, 3},
                               tinted_glass(&s, 1, (float3){0.5f, 1, 0}, tint_depth)));
    if (holds_lamp)
        add_sphere(&s, (float3){0, 0, 1.5f}, 0.5f, white_light(&s, 1));
    for (int aims = 0; aims < 2; aims++) {
        findings found = render_by(&s, (method){.aims = aims});
        CHECK_NEAR(found.red, pow(0.5, depths), 1e-5);
        CHECK_NEAR(found.green, 1, 1e-9);
        CHECK(found.blue == 0);
    }
    scene_free(&s);
}

/* The camera sees a lamp by way of that many mirrors. */
static void clamp_spares_direct_light(int mirrors, double red)
{
    scene s;
    start_furnace(&s);
    s.camera.background = (background){.color = {40, 20, 10}};
    s.camera.samples_per_pixel = 1;
    material_id mirror = metal(&s, solid_color(&s, 1, 1, 1), 0);
    look_at_floor(&s, mirror, 45);
    if (mirrors == 2)
        add_quad(&s, (float3){-9, 0, -1}, (float3){18, 0, 0}, (float3){0, 9, 0}, mirror);
    for (int aims = 0; aims < 2; aims++) {
        findings found = render_by(&s, (method){.aims = aims, .clamp = 2});
        CHECK_NEAR(found.red, red, 1e-5);
        CHECK_NEAR(found.blue, red / 4, 1e-5);
    }
    scene_free(&s);
}

static void one_lane_gives_the_same_bytes(bool is_tinted, float clamp)
{
    scene s;
    start_furnace(&s);
    s.render.integrator = INTEGRATOR_PRODUCTION;
    s.camera.samples_per_pixel = 3;
    s.camera.max_depth = 8;
    look(&s, (float3){0, 2, 6}, (float3){0, 0, 0}, 45);
    add_sphere(&s, (float3){0, -101, 0}, 100, polished(&s, 0.6f, 0.3f));
    add_sphere(&s, (float3){-2, 0, 0}, 1, polished(&s, 0.2f, 0));
    add_sphere(&s, (float3){0, 0, 0}, 1,
               is_tinted ? tinted_glass(&s, 1.5f, (float3){0.9f, 0.5f, 0.2f}, 0)
                         : dielectric(&s, 1.5f));
    add_sphere(&s, (float3){0, 0, 0}, 0.4f, matte(&s, 0.8f, 0.8f, 0.8f));
    add_sphere(&s, (float3){2, 1, 0}, 0.5f, white_light(&s, 9));
    sky_map *sky = start_sky(&s, 16, 0.5f, 70);
    for (int i = 0; i < 40; i++)
        paint_texel(sky, i * 7 % 32, i % 16, (float3){(float)i, 9, 3});
    finish_sky(sky);
    for (int way = 0; way < 4; way++) {
        method wide = {.aims = way & 1, .evenly = way & 2, .clamp = clamp}, narrow = wide;
        narrow.one_lane = true;
        CHECK(render_by(&s, wide).digest == render_by(&s, narrow).digest);
    }
    scene_free(&s);
}

void run_tests(void)
{
    const float roughnesses[] = {0, 0.02f, 0.3f, 1};
    for (int i = 0; i < 4; i++) {
        a_white_coat_vanishes(roughnesses[i], 0);
        a_white_coat_vanishes(roughnesses[i], 60);
        a_white_coat_vanishes(roughnesses[i], 88);
        every_method_finds_the_same_highlight(i % 2 ? 0 : 0.5f, roughnesses[i]);
    }
    a_black_base_shows_fresnels_share(0, 0, 0.04); /* an index that is left out is 1.5 */
    a_black_base_shows_fresnels_share(1.5f, 60, 0.08919);
    a_black_base_shows_fresnels_share(2, 0, 1.0 / 9);
    a_black_base_shows_fresnels_share(1, 60, 0);
    a_small_highlight_is_clean();
    tint_follows_beers_law(0, false, 3);
    tint_follows_beers_law(2, false, 1.5);
    tint_follows_beers_law(0.5f, true, 2);
    clamp_spares_direct_light(1, 40);
    clamp_spares_direct_light(2, 2);
    one_lane_gives_the_same_bytes(false, 0);
    one_lane_gives_the_same_bytes(true, 0);
    one_lane_gives_the_same_bytes(true, 1);
}
