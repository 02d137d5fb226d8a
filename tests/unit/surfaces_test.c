/* Shapes, textures and glass at the places where readers' programs go wrong. */
#include "harness.h"
#include "tracer/shorthand.h"

static void skewed_quad_box_has_all_four_corners(void)
{
    hittable diamond = {SHAPE_QUAD, .quad = {{0, 0, 0}, {2, 1, 0}, {-2, 1, 0}}};
    float3 min, max;
    hittable_bounding_box(&diamond, &min, &max);
    CHECK(min.x == -2 && max.x == 2 && min.y == 0 && max.y == 2);
}

static void parallel_rays(void)
{
    box unit = {{{0, 0, 0}, {1, 1, 1}}, {1, 0}, {0, 0, 0}};
    interval on_wall = box_span(unit, (ray){{0, 0.5f, -1}, {0, 0, 1}, 0, NO_OBJECT});
    CHECK(on_wall.min == 1 && on_wall.max == 2);
    interval beside = box_span(unit, (ray){{-0.001f, 0.5f, -1}, {0, 0, 1}, 0, NO_OBJECT});
    CHECK(beside.min > beside.max);
    quad floor_tile = quad_from((vec3){0, 0, 0}, (vec3){1, 0, 0}, (vec3){0, 0, 1});
    interval in_plane = quad_span(floor_tile, (ray){{0.5f, 0, -1}, {0, 0, 1}, 0, NO_OBJECT});
    CHECK(in_plane.min > in_plane.max);
}

static void sphere_coordinates(void)
{
    sphere s = {.radius = 1, .turn = {1, 0}};
    CHECK_NEAR(get_sphere_uv(s, (vec3){1, 0, 0}).u, 0.5, 1e-6);
    CHECK_NEAR(get_sphere_uv(s, (vec3){0, 0, 1}).u, 0.25, 1e-6);
    CHECK(get_sphere_uv(s, (vec3){0, 1.0000001f, 0}).v == 1);
    CHECK(get_sphere_uv(s, (vec3){0, -1, 0}).v == 0);
    CHECK(isfinite(get_sphere_uv(s, (vec3){0, 1, 0}).u));
}

static void box_faces_match_the_books_quads(void)
{
    box b = {{{0, 0, 0}, {1, 1, 1}}, {1, 0}, {0, 0, 0}};
    const vec3 x = {1, 0, 0}, y = {0, 1, 0}, z = {0, 0, 1}, minus_x = {-1, 0, 0},
               minus_z = {0, 0, -1};
    const vec3 faces[6][3] = {{z, x, y},         {{1, 0, 1}, minus_z, y}, {x, minus_x, y},
                              {{0, 0, 0}, z, y}, {{0, 1, 1}, x, minus_z}, {{0, 0, 0}, x, z}};
    for (int i = 0; i < 6; i++) {
        point3 p = vec3_along(vec3_along(faces[i][0], faces[i][1], 0.25f), faces[i][2], 0.625f);
        CHECK(box_uv(b, p).u == 0.25f && box_uv(b, p).v == 0.625f);
        CHECK(dot(box_normal(b, p), cross(faces[i][1], faces[i][2])) == 1);
    }
}

static void images_are_linear_to_their_edges(void)
{
    uint8_t bytes[] = {0, 0, 0, 64, 0, 0, 128, 0, 0, 255, 0, 0};
    image_texture picture;
    image_texture_fill(&picture, 2, 2, bytes);
    for (int i = 0; i < 4; i++) {
        surface_uv corner = {(float)(i & 1), (float)(1 - (i >> 1))};
        CHECK_NEAR(image_texture_value(&picture, corner).x, pow(bytes[(size_t)i * 3] / 255.0, 2.2),
                   1e-7);
    }
    CHECK(image_texture_value(&picture, (surface_uv){NAN, 7}).x == 0);
}

static void checkers_alternate_across_zero(void)
{
    checker_texture board = {1, 10, 11};
    for (int x = -4; x < 4; x++)
        CHECK(checker_choice(&board, (point3){(float)x + 0.5f, 0.5f, -0.5f}) == 11 - (x & 1));
}

static void bubbles_reflect_totally(void)
{
    hit_record rec = {.normal = {0, 1, 0}, .front_face = true};
    vec3 steep = {0.6f, -0.8f, 0}, shallow = {0.8f, -0.6f, 0};
    CHECK_NEAR(dielectric_scatter(steep, &rec, 1 / 1.5f, 0.99f).x, 0.9, 1e-6);
    CHECK_NEAR(dielectric_scatter(shallow, &rec, 1 / 1.5f, 0.99f).y, 0.6, 1e-6);
    CHECK_NEAR(dielectric_scatter(shallow, &rec, 1.5f, 0.99f).x, 0.8 / 1.5, 1e-6);
}

static void check_refused(hittable object, const char *remedy)
{
    scene s;
    error why;
    scene_start(&s, generator_of(RAND_MSVC));
    isotropic(&s, solid_color(&s, 1, 1, 1));
    add_object(&s, object);
    CHECK(!scene_validate(&s, &why) && strstr(why.message, remedy));
    scene_free(&s);
}

void run_tests(void)
{
    skewed_quad_box_has_all_four_corners();
    parallel_rays();
    sphere_coordinates();
    box_faces_match_the_books_quads();
    images_are_linear_to_their_edges();
    checkers_alternate_across_zero();
    bubbles_reflect_totally();
    check_refused(sphere_at((float3){0, 0, 0}, -0.4f, 0), "1/1.5");
    check_refused(constant_medium((hittable){.kind = SHAPE_QUAD}, 1), "convex");
    check_refused(box_between((float3){0, 0, 0}, (float3){1, 0, 1}, 0), "quad");
}
