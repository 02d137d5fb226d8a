/* The lesson's tree at one lane, and the engine's at more, against testing every object. */
#include "base/memory.h"
#include "scene/shorthand.h"
#include "test_lanes.h"

#if LANES > 1
#include "engine/batch/batch_hit.h"
#else
#include "engine/batch/batch.h"
#include "engine/stage.h"
#endif

static const material_id FIRST = {0};

/* Whole numbers make shared centres, coplanar faces and rays on walls common. */
static float3 random_place(double reach, bool on_grid)
{
    vec3 p = uniform_points(reach);
    return vec3_lane(on_grid ? vec3_floor(p) : p, 0);
}

static object_description random_object(double reach, bool on_grid)
{
    float3 at = random_place(reach, on_grid);
    float3 x = {1, 0, 0}, z = {0, 0, 1}, motion = random_place(1, on_grid);
    float radius = on_grid ? 1 : (float)test_uniform(0.01, 1);
    const object_description objects[] = {
        box_between(at, (float3){at.x + 1, at.y + 2, at.z - 1}, FIRST),
        moving_sphere(at, motion, radius, FIRST),
        quad_at(at, (float3){2, 1, 0}, (float3){-2, 1, 0}, FIRST), /* skewed */
        quad_at(at, x, z, FIRST),
        quad_at(at, (float3){0, -3, 0}, x, FIRST),
        quad_at(at, (float3){0, 0, 0.7f}, (float3){0, 1.1f, 0}, FIRST)};
    object_description object = objects[test_bits() % COUNT_OF(objects)];
    const shape_kind flat_kinds[] = {SHAPE_QUAD, SHAPE_TRIANGLE, SHAPE_DISK};
    if (object.kind == SHAPE_QUAD)
        object.kind = flat_kinds[test_bits() % 3];
    return on_grid ? object : instance(object, (float)test_uniform(0, 360), random_place(1, false));
}

static ray random_ray(double reach, bool on_grid)
{
    vec3 origin = uniform_points(reach + 2), direction = uniform_points(1.5);
    if (on_grid) {
        origin = vec3_floor(origin);
        direction = vec3_floor(direction);
        direction.y = real_select(near_zero(direction), real_of(1), direction.y);
    }
    return (ray){origin, unit_vector(direction), uniform_lanes(0, 1), integer_of(NO_OBJECT),
                 integer_of(0)};
}

/* The stage lists small scenes, so this builds a tree of them all the same. */
static void force_into_tree(stage *st)
{
    bvh_item items[16];
    world *w = &st->world;
    for (int i = 0; i < w->listed_count; i++)
        items[i] = (bvh_item){{-1e3f, -1e3f, -1e3f}, {1e3f, 1e3f, 1e3f}, w->listed[i]};
    if (LANES > 1)
        REQUIRE(wide_tree_build(&st->tree, items, w->listed_count, LANES));
    else if (w->listed_count > 0)
        w->tree = bvh_build(items, w->listed_count);
    w->listed_count = 0;
}

static void find_hits(const stage *st, batch *b)
{
#if LANES > 1
    bvh_walk *walk = aligned_zeroed(sizeof *walk);
    REQUIRE(walk);
    cancellation cancel = cancellation_for(&(tile){.stage = st});
    batch_hit(st, 0, b, walk, &cancel);
    aligned_free(walk);
#else
    for (packet *p = b->packets; p < b->packets + b->count; p++)
        p->closest = world_hit(&st->world, &p->path.ray, p->path.key, 0);
#endif
}

static int compare_with_every_object(const stage *st, const batch *b)
{
    int found = 0;
    for (const packet *p = b->packets; p < b->packets + batch_packets(b); p++) {
        closest_hit expected = no_hit();
        for (int n = 0; n < st->scene->object_count; n++)
            object_hit(&st->world, n, &p->path.ray, &expected);
        CHECK(all((p->closest.t == expected.t) & (p->closest.object == expected.object)));
        found += count_lanes(mask_bits(expected.object != NO_OBJECT));
    }
    return found;
}

static void tree_finds_the_same_hits(int count, double reach, bool on_grid)
{
    scene s;
    stage w = {0};
    error why;
    scene_start(&s, generator_of(RAND_MSVC));
    matte(&s, 1, 1, 1);
    for (int i = 0; i < count; i++)
        add_object(&s, reach > 0 ? random_object(reach, on_grid)
                                 : sphere_at((float3){0, 0, 0}, 1, FIRST));
    batch *b = aligned_zeroed(sizeof *b);
    REQUIRE(b && stage_build(&w, &s, LANES, &why));
    CHECK(w.tree.depth <= BVH_DEEPEST);

    b->count = 1024;
    for (int i = 0; i < batch_packets(b); i++) {
        ray *r = &b->packets[i].path.ray;
        *r = random_ray(reach, on_grid);
        if (i % 3 == 0) { /* a bundle, as from a camera */
            r->origin = vec3_add(vec3_of(vec3_lane(r->origin, 0)), uniform_points(0.1));
            r->direction =
                unit_vector(vec3_add(vec3_of(vec3_lane(r->direction, 0)), uniform_points(0.008)));
        }
        if (i % 6 == 4) { /* a second packet of the same pixel */
            *r = b->packets[i - 1].path.ray;
            r->origin.x += 0.01f;
        }
        if (i % 5 == 1 && count > 0) { /* as after a bounce */
            r->leaving = to_integer(uniform_lanes(0, count));
            r->heads_in = uniform_lanes(0, 1) < 0.5f;
        }
        b->packets[i].pixel = integer_of(i % 6 == 4 ? i - 1 : i);
        b->packets[i].path.throughput = grey(real_of(1));
    }
    find_hits(&w, b);
    CHECK((compare_with_every_object(&w, b) > 0) == (count > 0));
    if (w.tree.node_count == 0 && !w.world.tree) {
        force_into_tree(&w);
        find_hits(&w, b);
        compare_with_every_object(&w, b);
    }
    aligned_free(b);
    stage_free(&w);
    scene_free(&s);
}

#if LANES > 1
/* Sizes that double make the heuristic peel off one object at a time. */
static void each_object_is_one_leaf(void)
{
    enum { COUNT = 3000 };
    static bvh_item items[COUNT];
    static int seen[COUNT];
    for (int i = 0; i < COUNT; i++) {
        float x = ldexpf(1, i % 100 - 50);
        items[i] = (bvh_item){{x, 0, 0}, {2 * x, x, x}, i};
    }
    wide_tree tree;
    REQUIRE(wide_tree_build(&tree, items, COUNT, LANES));
    CHECK(tree.depth <= BVH_DEEPEST);
    for (int node = 0; node < tree.node_count; node++)
        for (int column = 0; column < LANES; column++)
            if (node_row(&tree, node, BVH_CHILD)[column] < 0)
                seen[~node_row(&tree, node, BVH_CHILD)[column]]++;
    for (int i = 0; i < COUNT; i++)
        CHECK(seen[i] == 1);
    wide_tree_free(&tree);
}
#endif

/* However large the ground, or far the sun, the tree round the small objects stays tight. */
static void outliers_stay_out_of_the_tree(void)
{
    scene s;
    stage st = {0};
    error why;
    scene_start(&s, generator_of(RAND_MSVC));
    matte(&s, 1, 1, 1);
    for (int i = 0; i < 100; i++)
        add_object(&s, random_object(10, false));
    add_object(&s, sphere_at((float3){0, -1e8f, 0}, 1e8f, FIRST));
    add_object(&s, sphere_at((float3){1e6f, 1e6f, 0}, 1e3f, FIRST));
    REQUIRE(stage_build(&st, &s, LANES, &why));
    float3 top = st.world.tree ? st.world.tree->item.max : st.tree.max;
    CHECK(st.world.listed_count == 2 && top.x < 20 && top.y < 20);
    stage_free(&st);
    scene_free(&s);
}

void run_tests(void)
{
    outliers_stay_out_of_the_tree();
    const int counts[] = {0, 1, 2, 9, 16, 17, 40, 700, 2100}; /* the last is too many to sweep */
    for (int i = 0; i < COUNT_OF(counts); i++) {
        tree_finds_the_same_hits(counts[i], 0, false);
        tree_finds_the_same_hits(counts[i], 1 + counts[i] / 60.0, false);
        tree_finds_the_same_hits(counts[i], 1 + counts[i] / 60.0, true);
    }
#if LANES > 1
    each_object_is_one_leaf();
#endif
}
