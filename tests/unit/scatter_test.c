#include "harness.h"
#include "tracer/scatter.h"

enum { SIDE = 16, BINS = SIDE * SIDE, DRAWS = 200000 };

typedef struct {
    int counts[BINS];
} histogram;

static void count(histogram *h, double a, double b)
{
    h->counts[(int)fmin(a * (double)SIDE, SIDE - 1) * SIDE +
              (int)fmin(b * (double)SIDE, SIDE - 1)]++;
}

/* With 255 degrees of freedom, chi-square leaves 255 +- 90 about once in 10,000 tries. */
static void check_even(const histogram *h)
{
    double expected = (double)DRAWS / (double)BINS, chi_square = 0;
    for (int i = 0; i < BINS; i++)
        chi_square += (h->counts[i] - expected) * (h->counts[i] - expected) / expected;
    CHECK_NEAR(chi_square, BINS - 1, 90);
}

static double turn_of(double x, double y)
{
    return atan2(y, x) / (2 * acos(-1)) + 0.5;
}

static double first_number(uint32_t seed, uint32_t pixel, uint32_t sample, int depth)
{
    sampler random = sampler_at(path_key_for(seed, pixel, sample), depth, NULL);
    return random_real(&random, 0);
}

static void at_one_seed(void)
{
    enum { LAMBERTIAN, DISK, DIMENSIONS, PIXELS, SAMPLES, SEEDS, PAIRINGS };
    histogram seen[PAIRINGS] = {{{0}}};
    vec3 normal = {0.6f, 0.8f, 0}, tangent = {-0.8f, 0.6f, 0};
    ray r_in = {.direction = {0, -1, 0}};
    hit_record rec = {.normal = normal, .mat.kind = MATERIAL_LAMBERTIAN};
    for (uint32_t i = 0; i < DRAWS; i++) {
        uint32_t pixel = i / 50, sample = i % 50;
        sampler random = sampler_at(path_key_for(test_seed, pixel, sample), 0, NULL);

        /* Under the cosine law the squared cosine is uniform. */
        vec3 out = scatter(&r_in, &rec, &random).direction;
        count(&seen[LAMBERTIAN], dot(out, normal) * dot(out, normal),
              turn_of(dot(out, tangent), out.z));
        circle_point disk = random_in_unit_disk(&random, DRAW_LENS);
        count(&seen[DISK], disk.x * disk.x + disk.y * disk.y, turn_of(disk.x, disk.y));

        double first = first_number(test_seed, pixel, sample, 0);
        count(&seen[DIMENSIONS], first, first_number(test_seed, pixel, sample, 1));
        count(&seen[PIXELS], first, first_number(test_seed, pixel + 1, sample, 0));
        count(&seen[SAMPLES], first, first_number(test_seed, pixel, sample + 1, 0));
        count(&seen[SEEDS], first, first_number(test_seed + 1, pixel, sample, 0));
    }
    for (int i = 0; i < PAIRINGS; i++)
        check_even(&seen[i]);

    /* A random vector that cancels the normal exactly. */
    sampler random = sampler_at(path_key_for(0, 0, 0), 0, NULL);
    rec.normal = vec3_negate(random_unit_vector(&random, DRAW_SCATTER));
    CHECK_NEAR(dot(scatter(&r_in, &rec, &random).direction, rec.normal), 1, 1e-6);
}

void run_tests(void)
{
    for_several_seeds(at_one_seed);
}
