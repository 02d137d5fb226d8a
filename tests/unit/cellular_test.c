/* Cellular noise against its definition: a search of every feature point. */
#include "harness.h"
#include "raytracer/noise.h"

#include <math.h>

enum { MOST_CELLS = 1024, KINDS = 3 };

typedef double point[4];

/* A tiling field, and the feature point of each cell of one tile. */
typedef struct {
    int dimensions, period, cell_count;
    noise_field *fields[KINDS];
    point features[MOST_CELLS];
} tile;

static void randomise(point p, double low, double high)
{
    for (int axis = 0; axis < 4; axis++)
        p[axis] = test_uniform(low, high);
}

/* Going downhill for the whole distance leads to the nearest feature point. */
static void find_feature(const tile *t, int cell, point feature)
{
    bool is_inside = false;
    for (int attempt = 0; attempt < 10000 && !is_inside; attempt++) {
        point p, slope;
        double distance;
        is_inside = true;
        randomise(p, 0, 1);
        for (int axis = 0, rest = cell; axis < t->dimensions; axis++, rest /= t->period)
            p[axis] += rest % t->period;
        REQUIRE(noise_gradient_at(t->fields[0], p, &distance, slope) == NOISE_OK);
        for (int axis = 0; axis < t->dimensions; axis++) {
            feature[axis] = p[axis] - distance * slope[axis];
            is_inside = is_inside && floor(feature[axis] + 1e-12) == floor(p[axis]);
        }
    }
    REQUIRE(is_inside);
    CHECK_NEAR(noise_at(t->fields[0], feature), 0, 1e-12);
}

/* The two least distances to the points of the 7 cells an axis round `p`. Returns whether either
 * point is beyond the cells that touch p's own. */
static bool search_widely(const tile *t, const point p, double least[2])
{
    bool is_far[2] = {false, false};
    least[0] = least[1] = INFINITY;
    for (int n = 0, count = (int)lround(pow(7, t->dimensions)); n < count; n++) {
        int cell = 0, farthest = 0;
        double squared = 0;
        point shift;
        for (int axis = 0, rest = n, stride = 1; axis < t->dimensions; axis++, rest /= 7) {
            int steps = rest % 7 - 3, line = (int)floor(p[axis]) + steps;
            int wrapped = (line % t->period + t->period) % t->period;
            shift[axis] = line - wrapped;
            cell += wrapped * stride;
            stride *= t->period;
            farthest = steps * steps > farthest ? steps * steps : farthest;
        }
        for (int axis = 0; axis < t->dimensions; axis++) {
            double offset = t->features[cell][axis] + shift[axis] - p[axis];
            squared += offset * offset;
        }
        int rank = squared < least[0] ? 0 : 1;
        if (squared < least[1]) {
            least[1] = least[0], is_far[1] = is_far[0];
            least[rank] = squared, is_far[rank] = farthest > 1;
        }
    }
    least[0] = sqrt(least[0]), least[1] = sqrt(least[1]);
    return is_far[0] || is_far[1];
}

/* Returns how many points a search of the touching cells alone would have got wrong. */
static int matches_a_wide_search(int dimensions, int period)
{
    static tile t;
    t = (tile){dimensions, period, .cell_count = (int)lround(pow(period, dimensions))};
    for (int kind = 0; kind < KINDS; kind++) {
        noise_settings s = noise_defaults((noise_kind)(NOISE_CELLULAR + kind), dimensions);
        s.repeat[0] = s.repeat[1] = s.repeat[2] = s.repeat[3] = period;
        REQUIRE(noise_create(&s, &t.fields[kind]) == NOISE_OK);
    }
    for (int cell = 0; cell < t.cell_count; cell++)
        find_feature(&t, cell, t.features[cell]);

    int far_count = 0;
    for (int i = 0; i < (period > 2 ? 100000 : 200); i++) {
        point p;
        double least[2], low, high;
        randomise(p, -2 * period, 2 * period);
        if (i > 300) { /* the rest go where far cells matter most: on walls, far from any point */
            p[i % dimensions] = floor(p[i % dimensions]) + (i % 5 < 2 ? 0.001 : 0.999);
            if (noise_at(t.fields[1], p) < 1)
                continue;
        }
        far_count += search_widely(&t, p, least);
        const double expected[KINDS] = {least[0], least[1], least[1] - least[0]};
        for (int kind = 0; kind < KINDS; kind++) {
            CHECK_NEAR(noise_at(t.fields[kind], p), expected[kind], 1e-11);
            noise_range(t.fields[kind], &low, &high);
            CHECK(low == 0 && expected[kind] <= high);
        }
    }
    for (int kind = 0; kind < KINDS; kind++)
        noise_destroy(t.fields[kind]);
    return far_count;
}

/* On a line, the worst cases are common enough to meet. */
static void fills_its_range(noise_kind kind, double peak)
{
    noise_settings s = noise_defaults(kind, 1);
    noise_field *field;
    double low, high, highest = 0;
    REQUIRE(noise_create(&s, &field) == NOISE_OK);
    noise_range(field, &low, &high);
    for (int i = 0; i < 400000; i++)
        highest = fmax(highest, noise_at(field, (point){i / 2.0}));
    CHECK(high == peak && highest <= high && highest > 0.95 * high);
    noise_destroy(field);
}

/* Feature points should be even within their cells, and owe nothing to another axis, a neighbour
 * or another seed. Then the noise has the mean that an ideal generator gives it. */
static void is_as_random_as_it_should_be(int dimensions)
{
    enum { POINTS = 20000 };
    noise_settings s = noise_defaults(NOISE_CELLULAR, dimensions);
    noise_field *first, *second;
    REQUIRE(noise_create(&s, &first) == NOISE_OK);
    s.seed = 1;
    REQUIRE(noise_create(&s, &second) == NOISE_OK);
    double mean = 0, ideal = 0, product = 0;
    for (int i = 0; i < POINTS; i++) {
        point p;
        randomise(p, -1e4, 1e4);
        mean += noise_at(first, p) / (double)POINTS;
        product += noise_at(first, p) * noise_at(second, p) / (double)POINTS;
        double least = INFINITY;
        for (int n = 0, count = (int)lround(pow(3, dimensions)); n < count; n++) {
            double squared = 0;
            for (int axis = 0, rest = n; axis < dimensions; axis++, rest /= 3) {
                double offset = rest % 3 - 1 + test_uniform(0, 1) - (p[axis] - floor(p[axis]));
                squared += offset * offset;
            }
            least = fmin(least, squared);
        }
        ideal += sqrt(least) / (double)POINTS;
    }
    CHECK_NEAR(mean, ideal, 0.007);
    CHECK_NEAR(product, mean * mean, 0.004);
    noise_destroy(first);
    noise_destroy(second);
}

void run_tests(void)
{
    const int periods[] = {1000, 32, 10, 5};
    for (int dimensions = 1; dimensions <= 4; dimensions++) {
        int far_count = matches_a_wide_search(dimensions, periods[dimensions - 1]);
        CHECK(dimensions == 1 ? far_count == 0 : far_count > 0);
        matches_a_wide_search(dimensions, 1);
        matches_a_wide_search(dimensions, 2);
        is_as_random_as_it_should_be(dimensions);
    }
    fills_its_range(NOISE_CELLULAR, 1);
    fills_its_range(NOISE_CELLULAR_SECOND, 1.5);
}
