/* Shapes, textures and glass at the places where readers' programs go wrong. */
#include "harness.h"
#include "production/geometry/shape_kinds.h"
#include "scene/shorthand.h"
#include "tracer/checker_texture.h"
#include "tracer/image_texture.h"
#include "tracer/scatter.h"

static const material_id FIRST = {0};
static const placement AT_ORIGIN = {{1, 0}, {0, 0, 0}};

static void skewed_quad_box_has_all_four_corners(void)
{
    object_description diamond =
        quad_at((float3){0, 0, 0}, (float3){2, 1, 0}, (float3){-2, 1, 0}, FIRST);
    aabb b = object_bounding_box(&diamond);
    CHECK(b.min.x == -2 && b.max.x == 2 && b.min.y == 0 && b.max.y == 2);
}

static void parallel_rays(void)
{
    box unit = {{{0, 0, 0}, {1, 1, 1}}, AT_ORIGIN};
    interval on_wall = box_hit(&unit, &(ray){{0, 0.5f, -1}, {0, 0, 1}, 0, NO_OBJECT, false});
    CHECK(on_wall.min == 1 && on_wall.max == 2);
    interval beside = box_hit(&unit, &(ray){{-0.001f, 0.5f, -1}, {0, 0, 1}, 0, NO_OBJECT, false});
    CHECK(beside.min > beside.max);
    plane floor_tile;
    plane_construct(&floor_tile, &(plane_settings){{0, 0, 0}, {1, 0, 0}, {0, 0, 1}}, AT_ORIGIN);
    interval in_plane =
        quad_hit(&floor_tile, &(ray){{0.5f, 0, -1}, {0, 0, 1}, 0, NO_OBJECT, false});
    CHECK(in_plane.min == INFINITY && in_plane.max == INFINITY);
}

static void sphere_coordinates(void)
{
    sphere s = {.radius = 1, .turn = {1, 0}};
    CHECK_NEAR(get_sphere_uv(&s, (vec3){1, 0, 0}, 0).u, 0.5, 1e-6);
    CHECK_NEAR(get_sphere_uv(&s, (vec3){0, 0, 1}, 0).u, 0.25, 1e-6);
    CHECK(get_sphere_uv(&s, (vec3){0, 1.0000001f, 0}, 0).v == 1);
    CHECK(get_sphere_uv(&s, (vec3){0, -1, 0}, 0).v == 0);
    CHECK(isfinite(get_sphere_uv(&s, (vec3){0, 1, 0}, 0).u));
}

static void box_faces_match_the_books_quads(void)
{
    box b = {{{0, 0, 0}, {1, 1, 1}}, AT_ORIGIN};
    const vec3 x = {1, 0, 0}, y = {0, 1, 0}, z = {0, 0, 1}, minus_x = {-1, 0, 0},
               minus_z = {0, 0, -1};
    const vec3 faces[6][3] = {{z, x, y},         {{1, 0, 1}, minus_z, y}, {x, minus_x, y},
                              {{0, 0, 0}, z, y}, {{0, 1, 1}, x, minus_z}, {{0, 0, 0}, x, z}};
    for (int i = 0; i < 6; i++) {
        point3 p = vec3_along(vec3_along(faces[i][0], faces[i][1], 0.25f), faces[i][2], 0.625f);
        CHECK(box_uv(&b, p, 0).u == 0.25f && box_uv(&b, p, 0).v == 0.625f);
        CHECK(dot(box_normal(&b, p, 0), cross(faces[i][1], faces[i][2])) == 1);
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
    checker_texture board = {1, {10}, {11}};
    for (int x = -4; x < 4; x++)
        CHECK(checker_choice(&board, (point3){(float)x + 0.5f, 0.5f, -0.5f}) == 11 - (x & 1));
}

static void bubbles_reflect_totally(void)
{
    vec3 up = {0, 1, 0}, steep = {0.6f, -0.8f, 0}, shallow = {0.8f, -0.6f, 0};
    CHECK(!any(cannot_refract(steep, up, 1.5f)) && any(cannot_refract(shallow, up, 1.5f)));
    CHECK_NEAR(refract(steep, up, 1.5f).x, 0.9, 1e-6);
    CHECK_NEAR(refract(shallow, up, 1 / 1.5f).x, 0.8 / 1.5, 1e-6);

    hit_record rec = {.normal = up, .front_face = true, .mat.refraction_index = 1 / 1.5f};
    for (uint32_t i = 0; i < 20; i++) {
        sampler random = sampler_at(path_key_for(test_seed, i, 0), 0, NULL);
        CHECK_NEAR(dielectric_scatter(&(ray){.direction = shallow}, &rec, &random).direction.y, 0.6,
                   1e-6);
    }
}

/* Counts the rays of a grid that hit it, each of which must be within its bounding box. */
static double area_of(shape_kind kind, float hole)
{
    enum { SIDE = 400 };
    const shape_class *flat = any_shape_class((int)kind);
    disk_settings settings = {{{0, 0, 0}, {2, 0, 0}, {1, 1, 0}}, hole};
    aabb bounds = flat->bounding_box(&settings, AT_ORIGIN);
    shape s;
    flat->construct(s.self, &settings, AT_ORIGIN);
    int hits = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        int row = i / SIDE;
        point3 p = {((float)(i % SIDE) + 0.3f) * 8 / (float)SIDE - 4,
                    ((float)row + 0.5f) * 8 / (float)SIDE - 4, 0};
        if (flat->hit(s.self, &(ray){{p.x, p.y, 3}, {0, 0, -1}, 0, NO_OBJECT, false}).min != 3)
            continue;
        hits++;
        surface_uv uv = flat->uv(s.self, p, 0);
        CHECK(uv.u >= 0 && uv.u <= 1 && uv.v >= 0 && uv.v <= 1);
        CHECK(p.x >= bounds.min.x && p.x <= bounds.max.x && p.y >= bounds.min.y &&
              p.y <= bounds.max.y);
    }
    return hits * 64.0 / (SIDE * SIDE);
}

static void flat_shapes_have_their_areas(void)
{
    CHECK_NEAR(area_of(SHAPE_QUAD, 0), 2, 0.02);
    CHECK_NEAR(area_of(SHAPE_TRIANGLE, 0), 1, 0.02);
    CHECK_NEAR(area_of(SHAPE_DISK, 0), 2 * PI, 0.02);
    CHECK_NEAR(area_of(SHAPE_DISK, 0.5f), 1.5 * PI, 0.02);
}

static void instances_nest(void)
{
    object_description inner =
        instance(sphere_at((float3){1, 0, 0}, 1, FIRST), 90, (float3){5, 0, 0});
    object_description outer = instance(inner, 90, (float3){0, 2, 0});
    aabb b = object_bounding_box(&outer); /* the centre goes to (5, 0, -1), then to (-1, 2, -5) */
    CHECK(b.max.x == 0 && b.max.y == 3 && b.max.z == -4);
}

static void check_refused(object_description object, const char *remedy)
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
    flat_shapes_have_their_areas();
    instances_nest();
    check_refused(sphere_at((float3){0, 0, 0}, -0.4f, FIRST), "1/1.5");
    check_refused(
        constant_medium(quad_at((float3){0, 0, 0}, (float3){1, 0, 0}, (float3){0, 1, 0}, FIRST), 1),
        "convex");
    check_refused(box_between((float3){0, 0, 0}, (float3){1, 0, 1}, FIRST), "quad");
}
