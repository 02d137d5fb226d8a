/* Meshes and tilted shapes in whole renders, against what physics says they must show. */
#include "test_mesh.h"
#include "test_scene.h"

typedef enum { CUBE, DENTED_BALL, SMOOTH_BALL, SLIVERS, BOX, SPHERE, SOLID_COUNT } solid;

/* Each is closed, lies within 1 of its origin along each axis, and holds a ball of radius 0.3. */
static void add_solid(scene *s, solid which, material_id mat, placing place)
{
    if (which == BOX || which == SPHERE) {
        object_description object = which == BOX
                                        ? box_between((float3){-1, -1, -1}, (float3){1, 1, 1}, mat)
                                        : sphere_at((float3){0, 0, 0}, 1, mat);
        object.place = place;
        add_object(s, object);
        return;
    }
    mesh *m = add_mesh_copy(s, "solid", mat, place);
    if (which == CUBE)
        make_cube(m);
    else if (which == SLIVERS)
        make_ball(m, 3, 700, 0, false);
    else
        make_ball(m, 8, 12, which == DENTED_BALL ? 0.4 : 0, which == SMOOTH_BALL);
}

static void look_at_solid(scene *s, placing place, float distance)
{
    s->camera.lookat = s->camera.lookfrom = place.translate;
    s->camera.lookfrom.z += distance;
}

static void no_light_gets_in(solid which, placing place, float size)
{
    scene s;
    start_furnace(&s);
    s.render.integrator = INTEGRATOR_PRODUCTION;
    add_solid(&s, which, matte(&s, 1, 1, 1), place);
    look_at_solid(&s, place, size / 10);
    s.camera.vfov = 150;
    s.camera.samples_per_pixel = 2;
    s.camera.max_depth = 20;
    CHECK(mean_brightness(&s) == 0);
}

/* A ray that leaves a convex surface cannot hit it again, so it shows just its albedo. */
static void has_no_acne(solid which, placing place, float size)
{
    scene s;
    start_furnace(&s);
    s.render.integrator = INTEGRATOR_PRODUCTION;
    add_solid(&s, which, matte(&s, 0.5f, 0.5f, 0.5f), place);
    look_at_solid(&s, place, 20 * size);
    s.camera.vfov = 0.5f;
    s.camera.samples_per_pixel = 8;
    CHECK_NEAR(mean_brightness(&s), 0.5, 1e-4);
}

/* But smooth normals on coarse glass trap about one path in 1,000: see trapped_rays.h. */
static void glass_loses_no_light(solid which)
{
    scene s;
    start_furnace(&s);
    s.render.integrator = INTEGRATOR_PRODUCTION;
    add_solid(&s, which, dielectric(&s, 1.5f), random_placing(1, 0));
    s.camera.samples_per_pixel = 4;
    double lost = 1 - mean_brightness(&s);
    CHECK(lost >= 0 && lost <= (which == SMOOTH_BALL ? 0.01 : 0));
}

/* Straight through 2 units of glass that does not bend light. */
static void tint_follows_beers_law(solid which)
{
    scene s;
    start_furnace(&s);
    s.render.integrator = INTEGRATOR_PRODUCTION;
    placing place = UNMOVED;
    place.scale.x = 3;
    place.rotate_z = 30;
    add_solid(&s, which, material_with(&s, MATERIAL_DIELECTRIC, solid_color(&s, 0.5f, 1, 1), 1),
              place);
    s.camera.vfov = 0.1f;
    s.camera.samples_per_pixel = 1;
    CHECK_NEAR(mean_brightness(&s), 0.25, 1e-3);
}

/* A glass block on a floor bends light alike as a mesh, as a tilted box and as the book's box. */
static double glass_on_a_floor(solid which, float rotate_x)
{
    scene s;
    start_furnace(&s);
    s.render.integrator = INTEGRATOR_PRODUCTION;
    placing place = UNMOVED;
    place.rotate_x = rotate_x;
    s.render.integrator = INTEGRATOR_PRODUCTION; /* the book's box would not ask for it */
    add_solid(&s, which, dielectric(&s, 1.5f), place);
    add_quad(&s, (float3){-9, -1, -9}, (float3){18, 0, 0}, (float3){0, 0, 18}, matte(&s, 0, 0, 0));
    s.camera.lookfrom = (float3){3, 4, 8};
    s.camera.max_depth = 30;
    return mean_brightness(&s);
}

/* Two spheres that differ only in how they are described. */
static double moving_sphere_cover(bool is_stretched)
{
    scene s;
    start_furnace(&s);
    s.render.integrator = INTEGRATOR_PRODUCTION;
    object_description ball =
        moving_sphere((float3){0, 0, 0}, (float3){1, 2, 0}, 1, matte(&s, 0, 0, 0));
    placing inner = UNMOVED, outer = UNMOVED;
    inner.scale.x = 4;
    outer.scale.x = 0.25f;
    inner.group = scene_keep(&s, &outer, sizeof outer);
    if (is_stretched)
        ball.place = inner;
    CHECK(placed_outline(&ball).needs_matrix == is_stretched);
    add_object(&s, ball);
    return mean_brightness(&s);
}

static double lit_floor(solid which, placing place, bool samples_lights)
{
    scene s;
    start_furnace(&s);
    s.render.integrator = INTEGRATOR_PRODUCTION;
    s.camera.background = BLACK_BACKGROUND;
    s.camera.vfov = 5;
    s.camera.samples_per_pixel = samples_lights ? 300 : 6000; /* their ratio is good to 0.5% */
    place.translate = (float3){2.2f, 0, 2};
    add_solid(&s, which, white_light(&s, 10), place);
    add_quad(&s, (float3){-9, -9, 0}, (float3){18, 0, 0}, (float3){0, 18, 0}, matte(&s, 1, 1, 1));
    return mean_brightness_by(&s, samples_lights, false);
}

static void order_is_scale_x_y_z_translate(void)
{
    scene s;
    scene_start(&s, generator_of(RAND_MSVC));
    s.render.integrator = INTEGRATOR_PRODUCTION;
    object_description ball = sphere_at((float3){1, 2, 3}, 1, matte(&s, 1, 1, 1));
    ball.place = (placing){{2, 2, 2}, 90, 90, 90, {10, 20, 30}, .group = NULL};
    placed_shape placed = placed_outline(&ball);
    /* (2, 4, 6) turns to (2, -6, 4), then to (4, -6, -2), then to (6, 4, -2). */
    CHECK(placed.settings[0] == 16 && placed.settings[1] == 24 && placed.settings[2] == 28);
    CHECK(!placed.needs_matrix && placed.settings[3] == 2);
    scene_free(&s);
}

static void at_one_seed(void)
{
    const float sizes[] = {1, 1e-5f, 1e5f};
    for (solid which = CUBE; which < SOLID_COUNT; which++) {
        for (int i = 0; i < 3; i++) {
            placing place = random_placing(sizes[i], 10 * sizes[i]);
            no_light_gets_in(which, place, sizes[i]);
            if (which != DENTED_BALL && which != SMOOTH_BALL)
                has_no_acne(which, place, sizes[i]);
        }
        glass_loses_no_light(which);
    }
    CHECK_NEAR(glass_on_a_floor(CUBE, 0), glass_on_a_floor(BOX, 0), 0.002);
    CHECK_NEAR(glass_on_a_floor(BOX, 90), glass_on_a_floor(BOX, 0), 0.002);
    CHECK_NEAR(moving_sphere_cover(true), moving_sphere_cover(false), 1e-4);

    tint_follows_beers_law(CUBE);
    tint_follows_beers_law(BOX);
    tint_follows_beers_law(SPHERE);

    const solid lamps[] = {CUBE, SMOOTH_BALL, SPHERE};
    for (int i = 0; i < 3; i++) {
        placing place = random_placing(1, 0);
        double by_chance = lit_floor(lamps[i], place, false);
        CHECK_NEAR(lit_floor(lamps[i], place, true) / by_chance, 1, 0.025);
    }
    order_is_scale_x_y_z_translate();
}

void run_tests(void)
{
    for_several_seeds(at_one_seed);
}
