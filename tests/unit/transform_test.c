/* Every shape, under any transform, is hit where the transform takes the point of its own hit. */
#include "production/geometry/shape_kinds.h"
#include "production/geometry/transformed.h"
#include "scene/shorthand.h"
#include "test_mesh.h"

static float3 random_float3(double reach)
{
    float x = random_float(-reach, reach), y = random_float(-reach, reach);
    return (float3){x, y, random_float(-reach, reach)};
}

static void turn(double *a, double *b, float degrees)
{
    double cosine = cos_degrees(degrees), sine = sin_degrees(degrees), old_a = *a;
    *a = cosine * old_a - sine * *b;
    *b = sine * old_a + cosine * *b;
}

/* Step by step as the manual has it, with no matrix. */
static point3 moved(const placing *place, point3 start)
{
    double3 p = {start.x, start.y, start.z};
    for (; place; place = place->group) {
        p = (double3){p.x * place->scale.x, p.y * place->scale.y, p.z * place->scale.z};
        turn(&p.y, &p.z, place->rotate_x);
        turn(&p.z, &p.x, place->rotate_y);
        turn(&p.x, &p.y, place->rotate_z);
        p = (double3){p.x + place->translate.x, p.y + place->translate.y, p.z + place->translate.z};
    }
    return (point3){(float)p.x, (float)p.y, (float)p.z};
}

/* Often upright or evenly scaled, as such shapes are spared the matrix. */
static placing some_placing(float size)
{
    placing place = random_placing(size, size);
    if (test_bits() % 2)
        place.rotate_x = place.rotate_z = 0;
    if (test_bits() % 2)
        place.scale.y = place.scale.z = place.scale.x;
    return place;
}

/* Any kind's keys are filled in, so a new shape is tested too. */
static object_description random_object(shape_kind kind, material_id mat)
{
    const shape_class *its_class = any_shape_class((int)kind);
    float settings[SETTINGS_ROOM] = {0};
    do {
        for (const file_key *k = its_class->keys; k->name; k++) {
            float3 v =
                k->kind == KEY_VECTOR ? random_float3(1) : (float3){.x = random_float(0.3, 0.7)};
            memcpy((char *)settings + k->offset, &v, k->kind == KEY_VECTOR ? sizeof v : sizeof v.x);
        }
    } while (its_class->validate(settings));
    return shape_with(kind, settings, sizeof settings, mat);
}

static float length_of(vec3 v)
{
    return dot(v, direction_of(v));
}

/* Returns whether the ray was of use: it must hit, and not at a graze or on an edge. */
static bool try_ray(const scene *s, shape_kind kind, material_id mat, float size)
{
    object_description object = random_object(kind, mat);
    placed_shape placed = placed_surface(s, &object);
    const shape own = shape_of(&placed, NULL, 0);
    point3 origin = vec3_scale(unit_vector(vec3_of(random_float3(1))), 5);
    ray r = {.origin = origin,
             .direction = unit_vector(vec3_sub(vec3_of(random_float3(1)), origin))};
    r.time = random_float(0, 1);
    interval roots = shape_roots(&own, &r);
    if (!(roots.min <= roots.max && roots.min < INFINITY))
        return false;
    point3 p = ray_at(&r, roots.min);
    vec3 normal = outward_normal(production_shape_class, &own, p, r.time);
    surface_uv uv = shape_uv(production_shape_class, &own, p, r.time);
    if (fabsf(dot(normal, r.direction)) < 0.3f ||
        fmaxf(fabsf(uv.u - 0.5f), fabsf(uv.v - 0.5f)) > 0.45f)
        return false;

    placing group = some_placing(size);
    object.place = some_placing(1);
    object.place.group = &group;
    placed = placed_surface(s, &object);
    transformed room;
    const shape made = shape_of(&placed, &room, 0);
    point3 expected = moved(&object.place, p);
    ray far = r;
    far.origin = moved(&object.place, origin);
    far.direction = direction_of(vec3_sub(expected, far.origin));
    float t = shape_roots(&made, &far).min;
    CHECK_NEAR(t / length_of(vec3_sub(expected, far.origin)), 1, 1e-3);

    vec3 found = outward_normal(production_shape_class, &made, expected, r.time);
    CHECK((dot(found, far.direction) < 0) == (dot(normal, r.direction) < 0));
    vec3 tangent = vec3_sub(moved(&object.place, vec3_add(p, cross(normal, origin))), expected);
    if (length_of(cross(normal, origin)) > 0.1f)
        CHECK_NEAR(dot(found, direction_of(tangent)), 0, 1e-3);
    CHECK_NEAR(shape_uv(production_shape_class, &made, expected, r.time).u, uv.u, 0.01);
    CHECK_NEAR(shape_uv(production_shape_class, &made, expected, r.time).v, uv.v, 0.01);
    aabb bounds = aabb_expand(object_bounding_box(&object), 1e-4f * size);
    CHECK(largest_part(vec3_max(vec3_sub(bounds.min, expected), vec3_sub(expected, bounds.max))) <=
          0);
    CHECK((pdf_toward_shape(&made, &far, t) > 0) ==
          (any_shape_class(integer_lane(own.kind, 0))->sampling != NULL));
    return true;
}

void run_tests(void)
{
    scene s;
    scene_start(&s, generator_of(RAND_MSVC));
    material_id mat = lambertian(&s, image_file(&s, NULL)); /* so that u and v matter */
    const float sizes[] = {1, 1e-6f, 1e6f};
    for (int kind = 0; kind < SHAPE_OTHER; kind++)
        for (int hits = 0; hits < 600;)
            hits += try_ray(&s, (shape_kind)kind, mat, sizes[hits % 3]);
    scene_free(&s);
}
