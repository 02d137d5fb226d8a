/* Sampling noise has a mean of zero in linear light, and is independent from pixel to pixel. So the
 * difference of two renders of one scene adds up to nothing over any square, and neighbouring
 * differences are unrelated. The differences themselves tell how large the noise is. */
#include "compare/histogram.h"
#include "compare/noise_tests.h"
#include "compare/statistical.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double sum, light,
        rounding;    /* totals of the difference, of the mean picture, and of rounding */
    double variance; /* of `sum` */
    /* With the next pixels, and with those two away, which shows a checker or fine stripes. */
    double agreement[2], agreement_variance[2];
} square;

static void measure_agreement(double d[][CELL + 2], bool counts[][CELL], int count, square *s)
{
    /* In units of the cell's own noise, so that quiet and noisy cells count alike. */
    double unit = (s->variance + 4 * s->rounding * s->rounding / count) / count + 1e-30;
    for (int i = 0; i < CELL * CELL; i++) {
        int x = i % CELL, y = i / CELL;
        for (int gap = 0; gap < 2 && counts[y][x]; gap++) {
            double product = d[y][x] * (d[y][x + 1 + gap] + d[y + 1 + gap][x]) / unit;
            s->agreement[gap] += product;
            s->agreement_variance[gap] += fmax(product * product, 1);
        }
    }
}

static square measure_cell(const channel_pair *c, int left, int top)
{
    int width = c->width - left < CELL ? c->width - left : CELL;
    int height = c->height - top < CELL ? c->height - top : CELL, count = 0, lit = 0;
    double d[CELL + 2][CELL + 2] = {{0}};
    bool counts[CELL][CELL] = {{false}};
    square s = {.agreement_variance = {1e-30, 1e-30}};
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            size_t at = (size_t)(top + y) * (size_t)c->width + (size_t)(left + x);
            if (is_ignored(c, at))
                continue;
            float old = c->light[0][at], new = c->light[1][at];
            counts[y][x] = true;
            lit += fminf(fabsf(old), fabsf(new)) > NO_LIGHT;
            count++;
            d[y][x] = (double)new - old;
            s.sum += d[y][x];
            s.light += fabs((double)old + new) / 2;
            s.rounding += c->rounding[at];
            /* White may have been far brighter, and the noisier picture loses more of that. */
            if (may_have_been_brighter(c, old) || may_have_been_brighter(c, new))
                s.rounding += fabs(d[y][x]) / 2;
        }
    }
    if (count == 0)
        return s;
    for (int i = 0; i < CELL * CELL; i++) {
        double *value = &d[i / CELL][i % CELL];
        *value -= counts[i / CELL][i % CELL] ? s.sum / count : 0;
        s.variance += *value * *value;
    }
    s.variance = count > 1 ? s.variance * count / (count - 1) : s.sum * s.sum;
    /* Where one picture has caught hardly any light, the difference is the other's own pattern. */
    if (lit > count / 8)
        measure_agreement(d, counts, count, &s);
    return s;
}

static void add_square(square *to, square s)
{
    to->sum += s.sum;
    to->light += s.light;
    to->rounding += s.rounding;
    to->variance += s.variance;
    for (int gap = 0; gap < 2; gap++) {
        to->agreement[gap] += s.agreement[gap];
        to->agreement_variance[gap] += s.agreement_variance[gap];
    }
}

static region square_region(const channel_pair *c, int size, int column, int row)
{
    int side = CELL << size, right = (column + 1) * side, bottom = (row + 1) * side;
    return (region){1, column * side, row * side, right < c->width ? right : c->width,
                    bottom < c->height ? bottom : c->height};
}

static void judge_square(square s, int size, region place, findings *found)
{
    double spread = sqrt(fmax(s.variance, 2 * found->noise_per_light * s.light) + 1e-12);
    double brightness_z = (fabs(s.sum) - s.rounding) / spread;
    double pattern_z = fmax(s.agreement[0] / sqrt(s.agreement_variance[0]),
                            s.agreement[1] / sqrt(s.agreement_variance[1]));
    found->brightness_z = fmax(found->brightness_z, brightness_z);
    found->pattern_z = fmax(found->pattern_z, pattern_z);
    if (brightness_z >= SIGNIFICANT_Z)
        region_add(s.sum > 0 ? &found->brighter[size] : &found->darker[size], place);
    if (pattern_z >= SIGNIFICANT_Z)
        region_add(&found->patterned[size], place);
}

/* Where light comes in rare bright samples, a square that caught none looks quiet. So it is never
 * taken to be quieter, for its own light, than is usual in the picture. The noisiest few cells
 * count only as much as the next, or one glint would set the measure for all. */
static double usual_noise_per_light(const square *cells, int count)
{
    histogram spreads = {{0}};
    for (int i = 0; i < count; i++)
        spreads.counts[bin_of((float)sqrt(cells[i].variance))] += cells[i].variance > 0;
    double most = quantile(&spreads, 0.97), variance = 0, light = 1e-30;
    for (int i = 0; i < count; i++) {
        variance += fmin(cells[i].variance, most * most);
        light += cells[i].light;
    }
    return variance / light;
}

/* Tests every cell, and then every square of twice the side, up to the whole picture. */
bool test_squares(const channel_pair *c, findings *found)
{
    int across = (c->width + CELL - 1) / CELL, down = (c->height + CELL - 1) / CELL;
    square *squares = calloc((size_t)across * (size_t)down, sizeof *squares);
    if (!squares)
        return false;
    for (int i = 0; i < across * down; i++)
        squares[i] = measure_cell(c, i % across * CELL, i / across * CELL);
    found->noise_per_light = usual_noise_per_light(squares, across * down);

    for (int size = 0; size < SQUARE_SIZES; size++) {
        int half_across = (across + 1) / 2;
        for (int i = 0; i < across * down; i++) {
            square s = squares[i];
            judge_square(s, size, square_region(c, size, i % across, i / across), found);
            squares[i] = (square){0};
            add_square(&squares[i / across / 2 * half_across + i % across / 2], s);
        }
        across = half_across;
        down = (down + 1) / 2;
    }
    free(squares);
    return true;
}
