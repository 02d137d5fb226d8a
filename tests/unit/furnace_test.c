/* In even white light, whatever absorbs nothing is invisible. */
#include "test_scene.h"

static void white_spheres_vanish(void)
{
    scene s;
    start_furnace(&s);
    int white = lambertian(&s, solid_color(&s, 1, 1, 1));
    add_sphere(&s, (float3){0, 0, 0}, 1, white);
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

static void bad_samples_leave_the_sums_finite(void)
{
    pixel_sum sum = {0};
    add_light(&sum, 0, (color){NAN, INFINITY, 1}, true);
    CHECK(sum.red == 0 && sum.green == (int64_t)1 << 42 && sum.blue == 1 << 20);
}

void run_tests(void)
{
    white_spheres_vanish();
    a_convex_body_shows_its_albedo(2);
    a_convex_body_shows_its_albedo(1000);
    a_convex_body_shows_its_albedo(5000);
    bad_samples_leave_the_sums_finite();
}
