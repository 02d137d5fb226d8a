/* Every method must find the light that geometry says there is. */
#include "test_scene.h"
#include "tracer/shapes/disk.h"

/* A point of a white floor, seen from nearby, with one light straight above it. */
static void start_floor(scene *s)
{
    start_furnace(s);
    s->camera.background = BLACK_BACKGROUND;
    s->camera.samples_per_pixel = 500;
    look(s, (float3){0, 0.1f, 0.2f}, (float3){0, 0, 0}, 0.1f);
    add_quad(s, (float3){-9, 0, -9}, (float3){18, 0, 0}, (float3){0, 0, 18}, matte(s, 1, 1, 1));
}

static void check_method(bool aims, bool evenly)
{
    scene s;
    start_floor(&s);
    add_sphere(&s, (float3){0, 2, 0}, 1, white_light(&s, 1));
    CHECK_NEAR(mean_brightness_by(&s, aims, evenly), 0.25, 0.003); /* (radius / distance)^2 */

    /* A square of side 2 at height 1, in two halves, has a form factor of 0.5541. */
    start_floor(&s);
    for (int half = 0; half < 2; half++)
        add_quad(&s, (float3){(float)-half, 1, -1}, (float3){1, 0, 0}, (float3){0, 0, 2},
                 white_light(&s, 1));
    CHECK_NEAR(mean_brightness_by(&s, aims, evenly), 0.5541, 0.003);

    /* The same square as two triangles. */
    start_floor(&s);
    for (int half = 0; half < 2; half++) {
        float side = half ? 1 : -1;
        plane_settings corner = {{side, 1, side}, {-2 * side, 0, 0}, {0, 0, -2 * side}};
        add_object(&s, shape_with(SHAPE_TRIANGLE, &corner, sizeof corner, white_light(&s, 1)));
    }
    CHECK_NEAR(mean_brightness_by(&s, aims, evenly), 0.5541, 0.003);

    /* A disk of radius r at height 1 has r^2 / (1 + r^2), and a ring the difference of two. */
    start_floor(&s);
    disk_settings ring = {{{0, 1, 0}, {2, 0, 0}, {0, 0, 2}}, 0.25f};
    add_object(&s, shape_with(SHAPE_DISK, &ring, sizeof ring, white_light(&s, 1)));
    CHECK_NEAR(mean_brightness_by(&s, aims, evenly), 0.8 - 0.2, 0.003);

    /* White fog is invisible inside a glowing sphere, with a second light in it or not. */
    start_furnace(&s);
    s.camera.background = BLACK_BACKGROUND;
    s.camera.samples_per_pixel = 200;
    add_sphere(&s, (float3){0, 0, 0}, 20, white_light(&s, 1));
    add_sphere(&s, (float3){0, 1, 0}, 1, white_light(&s, 1));
    add_object(&s,
               constant_medium(
                   sphere_at((float3){0, 0, 0}, 3, isotropic(&s, solid_color(&s, 1, 1, 1))), 0.5f));
    CHECK_NEAR(mean_brightness_by(&s, aims, evenly), 1, 0.004);
}

/* Of a rectangle at height 1 that reaches from straight above a point to (x, z). */
static double corner_form_factor(double x, double z)
{
    double to_x = sqrt(1 + x * x), to_z = sqrt(1 + z * z);
    return (x / to_x * atan(z / to_x) + z / to_z * atan(x / to_z)) / (2 * PI);
}

/* Lamps much wider than their height, over the point and beside it, are sampled by solid angle. */
static void check_near_rectangle(float x, float z, float width, float length)
{
    scene s;
    start_floor(&s);
    s.camera.vfov = 0.01f;
    add_quad(&s, (float3){x, 1, z}, (float3){width, 0, 0}, (float3){0, 0, length},
             white_light(&s, 1));
    double expected = corner_form_factor(x + width, z + length) -
                      corner_form_factor(x, z + length) - corner_form_factor(x + width, z) +
                      corner_form_factor(x, z);
    CHECK_NEAR(mean_brightness_by(&s, true, true) / expected, 1, 0.002);
}

static void at_one_seed(void)
{
    check_near_rectangle(-1, -2, 3, 7);
    check_near_rectangle(-700, -300, 1000, 2000);
    check_near_rectangle(2, -30, 130, 105);
    check_near_rectangle(-41, 1, 40, 20);
    for (int method = 0; method < 4; method++)
        check_method(method & 1, method & 2);
}

void run_tests(void)
{
    for_several_seeds(at_one_seed);
}
