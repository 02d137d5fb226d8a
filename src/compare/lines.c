/* A wrong row, column or scratch is too thin to move the sum of a square. In a grainy picture none
 * of its pixels stands out alone, either. So differences are also added up along lines. */
#include "compare/noise_tests.h"
#include "compare/statistical.h"

#include <math.h>

enum { SHORTEST_RUN = 32, MOST_RUNS = (CELL << (SQUARE_SIZES - 1)) / SHORTEST_RUN };

typedef struct {
    double sum, squares, light, rounding;
    region place;
} run;

static void add_run(run *to, const run *more)
{
    to->sum += more->sum;
    to->squares += more->squares;
    to->light += more->light;
    to->rounding += more->rounding;
    region_add(&to->place, more->place);
}

/* Tests every two runs that follow each other, then joins them in pairs and goes on. */
static void test_runs(run *runs, int count, double noise_per_light, findings *found)
{
    for (; count > 1; count = (count + 1) / 2) {
        for (int i = 0; i + 1 < count; i++) {
            run both = runs[i];
            add_run(&both, &runs[i + 1]);
            double variance = fmax(both.squares, 2 * noise_per_light * both.light) + 1e-12;
            /* A short run of rare bright samples is far from normal, so it gets one more error. */
            double z = (fabs(both.sum) - both.rounding) / sqrt(variance) - 1;
            found->stray_z = fmax(found->stray_z, z);
            if (z >= SIGNIFICANT_Z)
                region_add(&found->lines, both.place);
            if (i % 2 == 0)
                runs[i / 2] = both;
        }
        if (count % 2)
            runs[count / 2] = runs[count - 1];
    }
}

static void test_line(const channel_pair *c, int x, int y, int step_x, int step_y, findings *found)
{
    run runs[MOST_RUNS];
    int length = 0;
    for (; x >= 0 && x < c->width && y < c->height; x += step_x, y += step_y, length++) {
        run *r = &runs[length / SHORTEST_RUN];
        size_t at = (size_t)y * (size_t)c->width + (size_t)x;
        if (length % SHORTEST_RUN == 0)
            *r = (run){0};
        if (is_ignored(c, at))
            continue;
        double old = c->light[0][at], new = c->light[1][at];
        add_run(r, &(run){new - old,
                          (new - old) * (new - old),
                          fabs(old + new) / 2,
                          c->rounding[at],
                          {1, x, y, x + 1, y + 1}});
    }
    test_runs(runs, (length + SHORTEST_RUN - 1) / SHORTEST_RUN, found->noise_per_light, found);
}

void test_lines(const channel_pair *c, findings *found)
{
    for (int x = 0; x < c->width; x++)
        for (int step_x = -1; step_x <= 1; step_x++)
            test_line(c, x, 0, step_x, 1, found);
    for (int y = 0; y < c->height; y++) {
        test_line(c, 0, y, 1, 0, found);
        test_line(c, 0, y, 1, 1, found);
        test_line(c, c->width - 1, y, -1, 1, found);
    }
}
