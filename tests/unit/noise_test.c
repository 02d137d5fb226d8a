#include "harness.h"
#include "raytracer/noise.h"
#include "simd/isa.h"

#include <float.h>
#include <math.h>
#include <string.h>

typedef double point[NOISE_MAX_DIMENSIONS];

static noise_field *create(noise_settings s)
{
    noise_field *field = NULL;
    REQUIRE(noise_create(&s, &field) == NOISE_OK);
    return field;
}

static void randomise(point p, double reach)
{
    for (int axis = 0; axis < NOISE_MAX_DIMENSIONS; axis++)
        p[axis] = test_uniform(-reach, reach);
}

static double moved(const noise_field *field, const point from, int axis, double by)
{
    point p;
    memcpy(p, from, sizeof p);
    p[axis] += by;
    return noise_at(field, p);
}

static void tiles(noise_settings s)
{
    const int32_t periods[] = {3, 300, 1, 512, 7, 256, 5, 2};
    memcpy(s.repeat, periods, sizeof periods);
    s.repeat[0] = s.dimensions == 1 ? 1000 : 3;
    s.octaves = 3;
    s.lacunarity = 3;
    s.warp = s.kind == NOISE_WHITE ? 0 : 0.2;
    noise_field *field = NULL;
    if (s.kind == NOISE_SIMPLEX && s.dimensions > 1) {
        CHECK(noise_create(&s, &field) == NOISE_SIMPLEX_CANNOT_TILE && !field);
        return;
    }
    field = create(s);
    int shorter = 0, long_axis = s.dimensions > 1;
    for (int i = 0; i < 40; i++) {
        point p;
        randomise(p, 600);
        int axis = i % s.dimensions;
        CHECK_NEAR(moved(field, p, axis, (i - 20) * s.repeat[axis]), noise_at(field, p), 1e-8);
        shorter += fabs(moved(field, p, long_axis, 256) - noise_at(field, p)) < 1e-9;
        p[axis] = 0;
        if (s.kind != NOISE_WHITE)
            CHECK_NEAR(moved(field, p, axis, -1e-9), moved(field, p, axis, 1e-9), 1e-6);
    }
    CHECK(shorter == 0);
    noise_destroy(field);
}

/* A random walk that only ever climbs. */
static double highest_size_near(const noise_field *field, point p)
{
    double best = fabs(noise_at(field, p));
    for (int i = 0; i < 150; i++) {
        int axis = (int)(test_bits() % 4);
        double step = test_uniform(-0.3, 0.3) / (1 + i / 10.0),
               found = fabs(moved(field, p, axis, step));
        p[axis] += found > best ? step : 0;
        best = fmax(best, found);
    }
    return best;
}

static void has_zero_mean_and_its_range(noise_settings s)
{
    enum { SEEDS = 10, POINTS = 1000 };
    double low = 0, high = 0, mean = 0, highest = 0;
    for (s.seed = 0; s.seed < SEEDS; s.seed++) {
        noise_field *field = create(s);
        noise_range(field, &low, &high);
        for (int i = 0; i < POINTS; i++) {
            point p;
            randomise(p, 1000);
            double value = noise_at(field, p);
            mean += value / (SEEDS * POINTS);
            if (fabs(value) > 0.7 * highest && s.dimensions <= 4 && i % 4 == 0)
                value = highest_size_near(field, p);
            highest = fmax(highest, fabs(value));
        }
        noise_destroy(field);
    }
    CHECK_NEAR(mean, 0, 0.02);
    CHECK(low == -high && highest <= high && highest > (s.dimensions <= 4 ? 0.55 : 0.2) * high);
}

static void is_smooth(noise_settings s)
{
    noise_field *field = create(s);
    for (int i = 0; i < 40; i++) {
        point p, gradient;
        double value;
        randomise(p, 20);
        int axis = i % s.dimensions;
        REQUIRE(noise_gradient_at(field, p, &value, gradient) == NOISE_OK);
        CHECK(value == noise_at(field, p));
        CHECK_NEAR(gradient[axis],
                   (moved(field, p, axis, 1e-8) - moved(field, p, axis, -1e-8)) / 2e-8, 1e-4);
        p[axis] = floor(p[axis] / 8);
        CHECK_NEAR(moved(field, p, axis, -1e-9), moved(field, p, axis, 1e-9), 1e-6);
    }
    noise_destroy(field);
}

/* A warped point is rounded to floats again, and a steep field magnifies that. */
static double change_by_rounding(const noise_field *field, const point p, noise_settings s)
{
    double change = 0;
    for (int axis = 0; s.warp > 0 && axis < s.dimensions; axis++)
        change += fabs(moved(field, p, axis, 8 * FLT_EPSILON) - noise_at(field, p));
    return change;
}

static void vector_path_agrees(noise_settings s)
{
    enum { COUNT = 301 };
    static float axes[NOISE_MAX_DIMENSIONS][COUNT], first[COUNT], found[COUNT];
    const float *coordinates[NOISE_MAX_DIMENSIONS];
    for (int axis = 0; axis < NOISE_MAX_DIMENSIONS; axis++) {
        coordinates[axis] = axes[axis];
        for (int i = 0; i < COUNT; i++)
            axes[axis][i] = (float)test_uniform(-3, 3) *
                            (s.octaves == 1 && s.kind != NOISE_SIMPLEX ? 100.0f : 1);
    }
    const float awkward[] = {FLT_MAX, -FLT_MAX, 3e9f, NAN, INFINITY};
    memcpy(axes[0], awkward, sizeof awkward);
    for (int set = 0; set < ISA_COUNT; set++) {
        if (!isa_is_available((isa)set))
            continue;
        s.simd = isa_names[set];
        noise_field *field = create(s);
        REQUIRE(noise_array(field, COUNT, coordinates, set ? found : first) == NOISE_OK);
        for (int i = 0; i < COUNT; i++) {
            point p = {axes[0][i], axes[1][i], axes[2][i], axes[3][i], axes[4][i], axes[5][i]};
            double exact = noise_at(field, p);
            CHECK(!isnan(exact) == !!isfinite(p[0]) && !isnan(first[i]) == !isnan(exact));
            CHECK(set == 0 || found[i] == first[i] || (isnan(found[i]) && isnan(exact)));
            if (i >= 5)
                CHECK_NEAR(first[i], exact, 2e-5 + change_by_rounding(field, p, s));
        }
        noise_destroy(field);
    }
}

static void grids_match_points(size_t width)
{
    static float values[700 * 3 * 4];
    noise_field *field = create(noise_defaults(NOISE_IMPROVED, 3));
    const double origin[] = {-1.5, 2, 0.3}, step[] = {0.01, 0.7, -0.4};
    REQUIRE(noise_grid(field, origin, step, (size_t[]){width, 3, 4}, values) == NOISE_OK);
    for (size_t i = 0; i < width * 12; i++) {
        const size_t index[] = {i % width, i / width % 3, i / width / 3};
        point p;
        for (int axis = 0; axis < 3; axis++)
            p[axis] = origin[axis] + (double)index[axis] * step[axis];
        CHECK_NEAR(values[i], noise_at(field, p), 1e-5);
    }
    noise_destroy(field);
}

static void hard_grid_matches_points(noise_settings s, double corner, double spacing)
{
    enum { SIDE = 24 };
    float values[SIDE * SIDE];
    noise_field *field = create(s);
    const point origin = {corner, corner + 0.1, 0.3}, step = {spacing, -spacing};
    REQUIRE(noise_grid(field, origin, step, (size_t[]){SIDE, SIDE, 1}, values) == NOISE_OK);
    for (int row = 0; row < SIDE; row++) {
        for (int column = 0; column < SIDE; column++) {
            point p = {origin[0] + column * step[0], origin[1] + row * step[1], origin[2]};
            CHECK_NEAR(values[row * SIDE + column], noise_at(field, p), 2e-6);
        }
    }
    noise_destroy(field);
}

static void grids_outdo_floats(noise_settings s)
{
    hard_grid_matches_points(s, 1e7, 0.013);
    hard_grid_matches_points(s, -1e6, 7.3);
    hard_grid_matches_points(s, 1000, 1e-5);
    s.repeat[0] = s.kind == NOISE_SIMPLEX ? 0 : 1000000007;
    if (s.repeat[0])
        hard_grid_matches_points(s, -5, 0.13);
    s.repeat[0] = 0;
    s.frequency = 1e6;
    s.octaves = 3;
    hard_grid_matches_points(s, 1, 0.013);
}

static void sums_follow_their_definitions(void)
{
    noise_settings s = noise_defaults(NOISE_IMPROVED, 3);
    noise_field *one = create(s);
    point p = {0.3, -1.6, 0.9};
    double a = noise_at(one, p), b = noise_at(one, (point){0.9, -4.8, 2.7});
    const double expected[] = {a + b / 4, fabs(a + b / 4), fabs(a) + fabs(b) / 4,
                               pow(1 - fabs(a), 2) + pow(1 - fabs(b), 2) / 4};
    s.octaves = 2;
    s.persistence = 0.25;
    s.lacunarity = 3;
    for (int sum = NOISE_FBM; sum <= NOISE_RIDGED; sum++) {
        s.sum = (noise_sum)sum;
        noise_field *field = create(s);
        CHECK_NEAR(noise_at(field, p), expected[sum] / 1.25, 1e-14);
        noise_destroy(field);
    }
    noise_destroy(one);
}

static void improved_is_perlins(void)
{
    noise_field *fields[3];
    for (int i = 0; i < 3; i++)
        fields[i] = create(noise_defaults(NOISE_IMPROVED, i + 1));
    CHECK_NEAR(noise_at(fields[2], (point){3.14, 42, 7}), 0.13691995878400012, 1e-15);
    double highest = 0;
    for (int i = 0; i < 1 << 18; i++) {
        double value =
            noise_at(fields[2], (point){(i & 63) + 0.5, (i >> 6 & 63) + 0.5, (i >> 12) + 0.36});
        highest = fmax(highest, fabs(value));
    }
    CHECK(highest > 1 && highest < 1.0363539);
    for (int i = 0; i < 500; i++) {
        point p = {test_uniform(-300, 300), i % 2 ? test_uniform(-300, 300) : 0};
        CHECK(noise_at(fields[i % 2], p) == noise_at(fields[2], p));
    }
    for (int i = 0; i < 3; i++)
        noise_destroy(fields[i]);
}

static void seeds_are_not_shifted_copies(noise_settings s)
{
    noise_field *first = create(s);
    s.seed = 1;
    noise_field *second = create(s);
    double worst = 0;
    for (int shift = 0; shift < 256; shift++) {
        double product = 0, square = 0;
        for (int i = 0; i < 300; i++) {
            point p;
            randomise(p, 100);
            double value = noise_at(first, p);
            product += value * moved(second, p, 0, shift);
            square += value * value;
        }
        worst = fmax(worst, fabs(product / square));
    }
    CHECK(worst < 0.35);
    noise_destroy(first);
    noise_destroy(second);
}

static void bad_settings_are_refused(void)
{
    noise_field *field;
    noise_settings s = noise_defaults(NOISE_VALUE, 5);
    CHECK(noise_create(&s, &field) == NOISE_BAD_DIMENSIONS);
    s.dimensions = 1;
    s.octaves = NOISE_MAX_OCTAVES + 1;
    CHECK(noise_create(&s, &field) == NOISE_BAD_OCTAVES);
    s.octaves = NOISE_MAX_OCTAVES;
    s.persistence = NAN;
    CHECK(noise_create(&s, &field) == NOISE_BAD_NUMBER);
    s.persistence = 16;
    s.lacunarity = 7.5;
    s.repeat[0] = 3;
    CHECK(noise_create(&s, &field) == NOISE_CANNOT_TILE);
    s.repeat[0] = 0;
    s.frequency = 1e9;
    field = create(s);
    CHECK(fabs(noise_at(field, (point){DBL_MAX})) <= 1);
    noise_destroy(field);
}

static void check_kind(noise_settings s)
{
    tiles(s);
    if (s.kind < NOISE_CELLULAR) /* cellular_test.c has the statistics of the rest */
        has_zero_mean_and_its_range(s);
    vector_path_agrees(s);
    if (s.kind < NOISE_CELLULAR && s.dimensions == 3)
        seeds_are_not_shifted_copies(s);
    if (s.kind == NOISE_WHITE)
        return;
    is_smooth(s);
    s.octaves = 3;
    s.warp = 0.3;
    s.sum = (noise_sum)(s.dimensions % 4);
    s.repeat[0] = s.kind == NOISE_SIMPLEX ? 0 : 5;
    is_smooth(s);
    vector_path_agrees(s);
}

void run_tests(void)
{
    for (int kind = NOISE_WHITE; kind <= NOISE_CELLULAR_DIFFERENCE; kind++)
        for (int dimensions = 1; dimensions <= 4; dimensions++)
            check_kind(noise_defaults((noise_kind)kind, dimensions));
    check_kind(noise_defaults(NOISE_CLASSIC, 6));
    grids_match_points(7);
    grids_match_points(200);
    grids_match_points(700);
    for (int kind = NOISE_WHITE; kind <= NOISE_CELLULAR_DIFFERENCE; kind++)
        grids_outdo_floats(noise_defaults((noise_kind)kind, 2 + kind % 2));
    sums_follow_their_definitions();
    improved_is_perlins();
    bad_settings_are_refused();
}
