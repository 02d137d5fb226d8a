/* In even white light, whatever absorbs nothing is invisible. */
#include "engine/batch/add_light.h"
#include "test_scene.h"

/* The spheres must not touch. Where they are nearer than the book's 0.001, a ray from one overlooks
 * the other's surface and is shut inside it, as in the book's own program. */
static void white_spheres_vanish(void)
{
    scene s;
    start_furnace(&s);
    material_id white = lambertian(&s, solid_color(&s, 1, 1, 1));
    add_sphere(&s, (float3){0, 0.01f, 0}, 1, white);
    add_sphere(&s, (float3){0, -1001, 0}, 1000, white);
    CHECK(mean_brightness(&s) == 1);
}

/* Any acne would absorb a second time. */
static void a_convex_body_shows_its_albedo(float radius)
{
    scene s;
    start_furnace(&s);
    add_sphere(&s, (float3){0, 0, 9 - radius}, radius, lambertian(&s, solid_color(&s, 0.5f, 0, 0)));
    CHECK(mean_brightness(&s) == 0.5);
}

static void clear_things_vanish(void)
{
    scene s;
    start_furnace(&s);
    texture_id white = solid_color(&s, 1, 1, 1);
    add_sphere(&s, (float3){-0.8f, 0.8f, 0}, 0.7f, dielectric(&s, 1.5f));
    add_sphere(&s, (float3){-0.8f, 0.8f, 0}, 0.6f, dielectric(&s, 1 / 1.5f));
    add_sphere(&s, (float3){0.8f, 0.8f, 0}, 0.7f, metal(&s, white, 0));
    object_description smoke =
        box_between((float3){-1, -1.5f, -1}, (float3){1, 0, 1}, isotropic(&s, white));
    add_object(&s, constant_medium(instance(smoke, 30, (float3){0, 0, 0}), 3));
    add_object(&s, constant_medium(sphere_at((float3){0, 0, 0}, 5000, smoke.material), 0.0001f));
    CHECK_NEAR(mean_brightness(&s), 1, 1e-4);
}

/* With the tree in use, and with the camera outside the slab or inside it. */
static void slab_follows_beers_law(float near_side, double thickness)
{
    scene s;
    start_furnace(&s);
    s.camera.vfov = 0.1f;
    s.camera.samples_per_pixel = 400;
    material_id soot = isotropic(&s, solid_color(&s, 0, 0, 0));
    add_object(&s, constant_medium(
                       box_between((float3){-9, -9, 6}, (float3){9, 9, near_side}, soot), 0.3f));
    for (int i = 0; i < 40; i++)
        add_sphere(&s, (float3){(float)i, 5, 0}, 0.1f, soot);
    CHECK_NEAR(mean_brightness(&s), exp(-0.3 * thickness), 0.004);
}

/* Density rises evenly from 0 to 0.8 over 4 units, so the optical depth is 1.6. */
static void uneven_slab_has_no_bias(void)
{
    scene s;
    start_furnace(&s);
    s.render.integrator = INTEGRATOR_PRODUCTION;
    s.camera.vfov = 0.1f;
    s.camera.samples_per_pixel = 400;
    object_description slab = box_between((float3){-9, -9, -2}, (float3){9, 9, 2},
                                          isotropic(&s, solid_color(&s, 0, 0, 0)));
    add_object(&s, noisy_medium(slab, 0.8f, texture_of_formula(&s, "0.5 + z/4")));
    CHECK_NEAR(mean_brightness(&s), exp(-1.6), 0.003);
}

static void a_closed_room_stays_dark(void)
{
    scene s;
    start_furnace(&s);
    s.camera.max_depth = 20;
    object_description room =
        box_between((float3){-555, -555, -555}, (float3){555, 555, 555}, matte(&s, 1, 1, 1));
    add_object(&s, instance(room, 15, (float3){265, 0, 295}));
    CHECK_NEAR(mean_brightness(&s), 0, 1e-4);
}

static void a_far_face_shows_its_albedo(bool as_quad)
{
    scene s;
    start_furnace(&s);
    material_id half = matte(&s, 0.5f, 0, 0);
    object_description wall =
        quad_at((float3){-555, -555, 0}, (float3){1110, 0, 0}, (float3){0, 1110, 0}, half);
    if (!as_quad)
        wall = box_between((float3){-555, -555, -9}, (float3){555, 555, 0}, half);
    add_object(&s, instance(wall, 18, (float3){0, 0, -555}));
    CHECK(mean_brightness(&s) == 0.5);
}

static void bad_samples_leave_the_sums_finite(void)
{
    pixel_sum sum = {0};
    film f = {.area = {0, 0, 1, 1}, .sums = &sum};
    add_light(&f, 0, (color){NAN, INFINITY, 1}, true);
    CHECK(!f.excess);
    CHECK(sum.red == 0 && sum.green == (int64_t)1 << 42 && sum.blue == 1 << 20);
}

static void furnaces(void)
{
    white_spheres_vanish();
    a_convex_body_shows_its_albedo(2);
    a_convex_body_shows_its_albedo(1000);
    a_convex_body_shows_its_albedo(5000);
    a_far_face_shows_its_albedo(true);
    a_far_face_shows_its_albedo(false);
    a_closed_room_stays_dark();
    clear_things_vanish();
    uneven_slab_has_no_bias();
    slab_follows_beers_law(8, 2);
    slab_follows_beers_law(20, 4);
}

void run_tests(void)
{
    for_several_seeds(furnaces);
    bad_samples_leave_the_sums_finite();
}
