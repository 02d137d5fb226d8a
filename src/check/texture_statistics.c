#include "check/texture_statistics.h"

#include <math.h>

static const float NEAR_GROUND = 9.5f, MIDDLE_GROUND = 15, FAR_GROUND = 45;

/* What the picture's noise, its edition's camera and our rough shading may add to each statistic.
 */
static const double SLACK[STATISTIC_COUNT] = {0.01, 0.05, 0.03, 0.09, 0.06,
                                              0.04, 0.04, 0.1,  0.09, 0.06};

typedef struct {
    double count, sum, squares;
} tally;

static void add(tally *t, double value, double weight)
{
    t->count += weight;
    t->sum += weight * value;
    t->squares += weight * value * value;
}

static double mean_of(const tally *t)
{
    return t->sum / (t->count + 1e-9);
}

static double variance_of(const tally *t)
{
    return fmax(t->squares / (t->count + 1e-9) - mean_of(t) * mean_of(t), 1e-9);
}

static bool is_ground(const surface_sample *sample, float within)
{
    return sample->surface == SURFACE_GROUND && sample->distance < within;
}

/* Near rows are much like their neighbours, so most are left out to save time. */
static bool is_measured(const surface_samples *samples, int index)
{
    const surface_sample *sample = &samples->at[index];
    int row = index / samples->columns;
    if (!is_ground(sample, FAR_GROUND))
        return false;
    bool may_repeat = sample->point[2] < 0 && sample->distance < MIDDLE_GROUND;
    return may_repeat || row % (sample->distance < NEAR_GROUND     ? 4
                                : sample->distance < MIDDLE_GROUND ? 2
                                                                   : 1) ==
                             0;
}

/* Far samples stand for more of the texture, up to where they are wider apart than its features. */
static double weight_of(const surface_sample *sample)
{
    double distance = fmin(sample->distance, 18);
    return distance * distance;
}

static void measure_wave(const surface_samples *samples, int axis, float scale, double wave[2])
{
    tally albedo = {0}, waves[2] = {{0}}, products[2] = {{0}};
    for (int i = 0; i < samples->columns * samples->rows; i++) {
        const surface_sample *sample = &samples->at[i];
        if (!is_measured(samples, i))
            continue;
        float phase = scale * sample->point[axis], parts[2] = {sinf(phase), cosf(phase)};
        add(&albedo, sample->albedo, weight_of(sample));
        for (int part = 0; part < 2; part++) {
            add(&waves[part], parts[part], weight_of(sample));
            add(&products[part], parts[part] * sample->albedo, weight_of(sample));
        }
    }
    for (int part = 0; part < 2; part++)
        wave[part] = 4 * (mean_of(&products[part]) - mean_of(&albedo) * mean_of(&waves[part]));
}

double stripe_strength(const surface_samples *samples, int axis, float scale)
{
    double wave[2];
    measure_wave(samples, axis, scale, wave);
    return sqrt(wave[0] * wave[0] + wave[1] * wave[1]);
}

typedef struct {
    tally sums, differences;
} pair_tally;

static void add_pair(pair_tally *t, double a, double b)
{
    add(&t->sums, a + b, 1);
    add(&t->differences, a - b, 1);
}

static double correlation_of(const pair_tally *t)
{
    double together = variance_of(&t->sums), apart = variance_of(&t->differences);
    return (together - apart) / (together + apart);
}

/* The sample that many units along -z, or NULL. */
static const surface_sample *beside(const surface_samples *samples, const float *p, float units)
{
    int other = sample_towards(samples, (float[3]){p[0], p[1], p[2] - units});
    return other >= 0 && is_ground(&samples->at[other], MIDDLE_GROUND) ? &samples->at[other] : NULL;
}

static void measure_negative_side(const surface_samples *samples, float stripe_scale,
                                  texture_statistics *result)
{
    pair_tally plain = {0}, striped = {0};
    tally clamped = {0};
    /* Three equally spaced values of any sine wave are bound by this factor. */
    float factor = 2 * cosf(stripe_scale);
    for (int i = 0; i < samples->columns * samples->rows; i++) {
        const surface_sample *sample = &samples->at[i];
        if (!is_ground(sample, MIDDLE_GROUND) || sample->point[2] >= 0)
            continue;
        add(&clamped, sample->albedo < 0.004f || sample->albedo > 0.995f, 1);
        const surface_sample *next = beside(samples, sample->point, 1);
        const surface_sample *last = beside(samples, sample->point, 2);
        if (next)
            add_pair(&plain, sample->albedo, next->albedo);
        if (next && last)
            add_pair(&striped, sample->albedo, factor * next->albedo - last->albedo);
    }
    result->of[STATISTIC_REPEAT] = correlation_of(&plain);
    result->of[STATISTIC_STRIPED_REPEAT] = correlation_of(&striped);
    result->of[STATISTIC_CLAMPED] = mean_of(&clamped);
}

static void add_change(const surface_samples *samples, int index, int step, tally *changes)
{
    if (index % samples->columns >= step && is_ground(&samples->at[index - step], NEAR_GROUND))
        add(changes, fabsf(samples->at[index].albedo - samples->at[index - step].albedo), 1);
}

texture_statistics measure_texture(const surface_samples *samples, float stripe_scale)
{
    tally all = {0}, near = {0}, black = {0}, fine = {0}, coarse = {0};
    for (int i = 0; i < samples->columns * samples->rows; i++) {
        const surface_sample *sample = &samples->at[i];
        if (!is_measured(samples, i))
            continue;
        if (sample->distance < 25)
            add(&all, sample->albedo, weight_of(sample));
        if (sample->distance >= NEAR_GROUND || sample->point[2] < 0)
            continue;
        add(&near, sample->albedo, 1);
        add(&black, sample->albedo < 0.002f, 1);
        add_change(samples, i, 2, &fine);
        add_change(samples, i, 8, &coarse);
    }
    texture_statistics result = {{mean_of(&all), log(variance_of(&near)) / 2, mean_of(&black),
                                  log(mean_of(&fine) + 0.005), log(mean_of(&coarse) + 0.005)}};
    measure_wave(samples, 2, stripe_scale, &result.of[STATISTIC_STRIPE_SINE]);
    measure_negative_side(samples, stripe_scale, &result);
    return result;
}

static void paint(surface_samples *canvas, const texture_recipe *recipe, uint32_t seed)
{
    simulated_tables tables;
    draw_tables(&tables, seed, recipe->has_positive_vectors);
    /* Only where the mean is all that counts, and is not clamped, will one point do. */
    bool is_clamped = recipe->lattice.cell == CELL_TRUNCATED || recipe->lattice.lacks_remap ||
                      (recipe->step == STEP_TURBULENCE && recipe->fold == FOLD_NEVER);
    for (int i = 0; i < canvas->columns * canvas->rows; i++) {
        surface_sample *sample = &canvas->at[i];
        if (!is_measured(canvas, i))
            continue;
        int points = sample->distance < NEAR_GROUND && sample->point[2] >= 0 ? 5
                     : is_clamped                                            ? 3
                                                                             : 1;
        float sum = 0, point[3];
        for (int n = 0; n < points; n++) {
            point_of_sample(sample, n, points, point);
            sum += simulated_albedo(recipe, &tables, point);
        }
        sample->albedo = fminf(fmaxf(sum / (float)points, 0), 1);
    }
}

expected_statistics expect_statistics(surface_samples *canvas, const texture_recipe *recipe,
                                      float stripe_scale, int tables)
{
    tally tallies[STATISTIC_COUNT] = {{0}};
    for (int seed = 0; seed < tables; seed++) {
        paint(canvas, recipe, (uint32_t)seed);
        texture_statistics drawn = measure_texture(canvas, stripe_scale);
        for (int i = 0; i < STATISTIC_COUNT; i++)
            add(&tallies[i], drawn.of[i], 1);
    }
    expected_statistics expected;
    for (int i = 0; i < STATISTIC_COUNT; i++) {
        expected.mean.of[i] = mean_of(&tallies[i]);
        /* Widened, because both the mean and the variance come from few tables. */
        expected.variance.of[i] = variance_of(&tallies[i]) * (1 + 3.0 / tables);
    }
    return expected;
}

double statistics_distance(const texture_statistics *seen, const expected_statistics *expected)
{
    double sum = 0;
    for (int i = 0; i < STATISTIC_COUNT; i++) {
        double difference = seen->of[i] - expected->mean.of[i];
        sum += difference * difference / (expected->variance.of[i] + SLACK[i] * SLACK[i]);
    }
    return sum;
}
