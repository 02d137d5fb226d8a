/* The production integrator's even samples are even, uniform, and unrelated between purposes. */
#include "harness.h"
#include "production/sobol_sampler.h"

static const sampler_class sobol = {sobol_number, sobol_pair, DRAWS_PER_BOUNCE / 2};

static sampler sample_of(uint32_t pixel, uint32_t sample, int depth)
{
    path_key key = {path_key_for(test_seed, pixel, 0).pixel, reversed_bits(sample)};
    return sampler_at(key, depth, &sobol);
}

/* However the square is cut into 256 equal cells, each gets one of 256 samples in a row. */
static void check_cells(uint32_t first, int depth, uint32_t purpose)
{
    enum { COUNT = 256 };
    uint32_t pixel = test_bits();
    for (int columns = 1; columns <= COUNT; columns *= 2) {
        bool is_taken[COUNT] = {false};
        int rows = COUNT / columns, taken = 0;
        for (uint32_t i = 0; i < COUNT; i++) {
            sampler random = sample_of(pixel, first + i, depth);
            unit_square pair = random_pair(&random, purpose);
            int cell = (int)(pair.y * (float)rows) * columns + (int)(pair.x * (float)columns);
            taken += !is_taken[cell];
            is_taken[cell] = true;
        }
        CHECK(taken == COUNT);
    }
}

/* Two numbers must fill their square: over many pixels, or the picture would be biased, and over
 * one pixel's samples, or it would not converge. */
static void check_together(bool over_pixels, int depth, uint32_t purpose)
{
    enum { SIDE = 4, EACH = 1024 };
    int counts[SIDE][SIDE] = {{0}};
    uint32_t fixed = test_bits() % 1000;
    for (uint32_t i = 0; i < SIDE * SIDE * EACH; i++) {
        sampler first = over_pixels ? sample_of(i, fixed, 0) : sample_of(fixed, i, 0);
        sampler second = sampler_at(first.key, depth, &sobol);
        counts[(int)((float)SIDE * random_real(&first, DRAW_SCATTER))]
              [(int)((float)SIDE * random_real(&second, purpose))]++;
    }
    for (int x = 0; x < SIDE; x++)
        for (int y = 0; y < SIDE; y++)
            CHECK_NEAR(counts[x][y], EACH, 5.5 * sqrt(EACH));
}

static void at_one_seed(void)
{
    check_cells(0, 0, DRAW_PIXEL);
    for (int depth = 0; depth < EVEN_MATTE_BOUNCES; depth++) {
        for (uint32_t purpose = DRAW_SCATTER; purpose < DRAW_MEDIUM; purpose += 2) {
            check_cells(0, depth, purpose);
            check_cells(5 * 4096, depth, purpose);
        }
    }
    for (int depth = 0; depth <= EVEN_BOUNCES; depth++) {
        for (uint32_t purpose = DRAW_SCATTER + !depth; purpose < DRAW_MEDIUM; purpose++) {
            check_together(true, depth, purpose);
            check_together(false, depth, purpose);
        }
    }
}

void run_tests(void)
{
    for_several_seeds(at_one_seed);
}
