/* The trees of meshes against testing every triangle, and rays aimed at the cracks. */
#include "base/memory.h"
#include "engine/bvh/mesh_search.h"
#include "engine/bvh/mesh_walk.h"
#include "engine/stage.h"
#include "scene/shorthand.h"
#include "test_lanes.h"
#include "test_mesh.h"

enum { PACKETS = WALKERS / LANES };

static void find_hits(const stage *st, packet *packets, mesh_walk *walk)
{
    for (int i = 0; i < PACKETS; i++)
        packets[i].closest = no_hit();
#if LANES > 1
    walk_meshes(st->mesh_trees, packets, PACKETS, true, walk);
#else
    (void)walk;
    for (int i = 0; i < PACKETS; i++)
        meshes_hit(st->mesh_trees, &packets[i].path.ray, &packets[i].closest, &packets[i].triangle);
#endif
}

/* The scene has one mesh. */
static closest_hit hit_of_every_triangle(const stage *st, const ray *r, integer *triangle)
{
    const mesh_copies *meshes = st->production.meshes;
    closest_hit closest = no_hit();
    for (int number = 0; number < meshes->rows.count; number++) {
        copy_row copy;
        read_row(&copy, sizeof copy, &meshes->rows, number);
        model_ray inside = ray_in_model(&copy, r);
        triangle_hit_so_far best = no_triangle_before(real_of(INFINITY));
        for (int slot = 0; slot < meshes->triangle_count; slot++)
            try_triangle(meshes, slot, &inside, &best);
        keep_closer_triangle(&closest, triangle, &best, copy.object);
    }
    return closest;
}

/* Whole numbers make ties, and rays along edges and faces, common. */
static ray random_ray(bool on_grid, bool is_bundle)
{
    vec3 origin = uniform_points(4), direction = vec3_sub(uniform_points(2), origin);
    if (on_grid) {
        origin = vec3_floor(origin);
        direction = vec3_floor(uniform_points(1.5));
        direction.y = real_select(near_zero(direction), real_of(1), direction.y);
    }
    if (is_bundle) {
        origin = vec3_of(vec3_lane(origin, 0));
        direction = vec3_add(vec3_of(vec3_lane(unit_vector(direction), 0)), uniform_points(0.008));
    }
    return (ray){origin, unit_vector(direction), real_of(0), integer_of(NO_OBJECT), integer_of(0)};
}

static void trees_find_the_same_hits(int copies, bool on_grid)
{
    scene s;
    stage st;
    error why;
    scene_start(&s, generator_of(RAND_MSVC));
    s.render.integrator = INTEGRATOR_PRODUCTION;
    material_id white = matte(&s, 1, 1, 1);
    for (int i = 0; i < copies; i++) {
        placing place = on_grid ? UNMOVED : random_placing(1.5f, 2);
        if (on_grid)
            place.translate = vec3_lane(vec3_floor(uniform_points(2)), 0);
        add_mesh_copy(&s, "mesh", white, place);
    }
    if (on_grid)
        make_cube(s.meshes[0]);
    else
        make_ball(s.meshes[0], 24 / (1 + copies / 4) + 2, 12, 0.3, false);
    packet *packets = aligned_zeroed(PACKETS * sizeof *packets);
    mesh_walk *walk = aligned_zeroed(sizeof *walk);
    REQUIRE(packets && walk && stage_build(&st, &s, LANES, &why));

    for (int i = 0; i < PACKETS; i++) {
        bool shares_pixel = i % 6 == 4;
        packets[i].path.ray =
            shares_pixel ? packets[i - 1].path.ray : random_ray(on_grid, i % 3 == 0);
        packets[i].path.ray.origin.x += shares_pixel ? 0.01f : 0;
        packets[i].pixel = integer_of(i - shares_pixel);
    }
    find_hits(&st, packets, walk);
    int hits = 0;
    for (const packet *p = packets; p < packets + PACKETS; p++) {
        integer triangle = p->triangle;
        closest_hit expected = hit_of_every_triangle(&st, &p->path.ray, &triangle);
        CHECK(all((p->closest.t == expected.t) & (p->closest.object == expected.object) &
                  (p->triangle == triangle)));
        hits += count_lanes(mask_bits(expected.object != NO_OBJECT));
    }
    CHECK(hits > 0);
    aligned_free(walk);
    aligned_free(packets);
    stage_free(&st);
    scene_free(&s);
}

/* A corner, or a point of an edge. */
static point3 random_crack(const mesh *m)
{
    float x[LANES], y[LANES], z[LANES];
    EACH_LANE {
        const int32_t *corners = m->triangles[test_bits() % (uint32_t)m->triangle_count].position;
        uint32_t edge = test_bits() % 3;
        float3 a = m->positions[corners[edge]], b = m->positions[corners[(edge + 1) % 3]];
        float along = test_bits() % 2 ? 0 : random_float(0, 1);
        x[lane] = a.x + along * (b.x - a.x);
        y[lane] = a.y + along * (b.y - a.y);
        z[lane] = a.z + along * (b.z - a.z);
    }
    return (point3){real_load(x), real_load(y), real_load(z)};
}

static void no_ray_slips_out(placing place, int slices)
{
    scene s;
    stage st;
    error why;
    scene_start(&s, generator_of(RAND_MSVC));
    s.render.integrator = INTEGRATOR_PRODUCTION;
    mesh *m = add_mesh_copy(&s, "ball", matte(&s, 1, 1, 1), place);
    make_ball(m, 7, slices, 0.2, false);
    packet *packets = aligned_zeroed(PACKETS * sizeof *packets);
    mesh_walk *walk = aligned_zeroed(sizeof *walk);
    REQUIRE(packets && walk && stage_build(&st, &s, LANES, &why));
    copy_row copy;
    read_row(&copy, sizeof copy, &st.production.meshes->rows, 0);
    matrix axes = matrix_inverse(&copy.to_model);

    for (int round = 0; round < 12; round++) {
        for (int i = 0; i < PACKETS; i++) {
            point3 from = uniform_points(round % 2 ? 0.3 : 0);
            vec3 toward = matrix_apply(&axes, vec3_sub(random_crack(m), from));
            packets[i].path.ray =
                (ray){vec3_add(matrix_apply(&axes, from), copy.offset), direction_of(toward),
                      real_of(0), integer_of(NO_OBJECT), integer_of(0)};
        }
        find_hits(&st, packets, walk);
        for (int i = 0; i < PACKETS; i++)
            CHECK(all(packets[i].closest.object == 0));
    }
    aligned_free(walk);
    aligned_free(packets);
    stage_free(&st);
    scene_free(&s);
}

void run_tests(void)
{
    const int copy_counts[] = {1, 3, 40};
    for (int i = 0; i < COUNT_OF(copy_counts); i++) {
        trees_find_the_same_hits(copy_counts[i], false);
        trees_find_the_same_hits(copy_counts[i], true);
    }
    no_ray_slips_out(UNMOVED, 8);
    no_ray_slips_out(random_placing(1, 5), 300);
    no_ray_slips_out(random_placing(1e-6f, 1e-5f), 11);
    no_ray_slips_out(random_placing(1e6f, 1e7f), 11);
}
