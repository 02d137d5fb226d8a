/* Sampling noise has a mean of zero in linear light, and is independent from pixel to pixel. So the
 * difference of two renders of one scene adds up to nothing over any square, and neighbouring
 * differences are unrelated. The differences themselves tell how large the noise is. */
#include "compare/statistical.h"

#include <math.h>
#include <stdlib.h>

enum { CELL = 8 };

/* Rounding to bytes can shift a smooth area by part of a level. */
static const double ROUNDING_LEVELS = 0.4;

typedef struct {
    double sum, light, rounding; /* totals of the difference, of the mean picture, and of a level */
    double variance;             /* of `sum` */
    double agreement, agreement_variance;
} square;

static double clamped_light(const image *picture, size_t index)
{
    return fmin(fmax(image_linear(picture, index), 0), 1);
}

static square measure_cell(const image *a, const image *b, int left, int top, size_t channel)
{
    int width = a->width - left < CELL ? a->width - left : CELL;
    int height = a->height - top < CELL ? a->height - top : CELL, count = width * height;
    double d[CELL * CELL] = {0};
    square s = {0};
    for (int i = 0; i < count; i++) {
        size_t at =
            ((size_t)(top + i / width) * (size_t)a->width + (size_t)(left + i % width)) * 3 +
            channel;
        double first = clamped_light(a, at), second = clamped_light(b, at);
        /* White may have been far brighter, and the noisier picture loses more of that. */
        double lost = first > 0.99 || second > 0.99 ? fabs(first - second) : 0;
        d[i] = first - second;
        s.sum += d[i];
        s.light += (first + second) / 2;
        s.rounding += ROUNDING_LEVELS * 2 * sqrt((first + second) / 2) / 256 + lost / 2;
    }
    for (int i = 0; i < count; i++) {
        d[i] -= s.sum / count;
        s.variance += d[i] * d[i];
    }
    s.variance = count > 1 ? s.variance * count / (count - 1) : s.sum * s.sum;

    /* In units of the cell's own noise, so that quiet and noisy cells count alike. */
    double unit = (s.variance + 4 * s.rounding * s.rounding / count) / count + 1e-30;
    for (int i = 0; i < count; i++) {
        double right = i % width + 1 < width ? d[i + 1] : 0,
               below = i + width < count ? d[i + width] : 0;
        double product = d[i] * (right + below) / unit;
        s.agreement += product;
        s.agreement_variance += fmax(product * product, 1);
    }
    return s;
}

static void add_square(square *to, square s)
{
    *to = (square){to->sum + s.sum,
                   to->light + s.light,
                   to->rounding + s.rounding,
                   to->variance + s.variance,
                   to->agreement + s.agreement,
                   to->agreement_variance + s.agreement_variance};
}

/* Tests every square, and then every square of twice the side, up to the whole picture. */
static void test_squares(square *squares, int across, int down, evidence *found)
{
    /* Where light comes in rare bright samples, a square that caught none looks quiet. So it is
     * never taken to be quieter, for its brightness, than the picture as a whole. */
    square whole = {0};
    for (int i = 0; i < across * down; i++)
        add_square(&whole, squares[i]);
    double noise_per_light = whole.variance / (whole.light + 1e-30);

    for (;;) {
        int half_across = (across + 1) / 2;
        for (int i = 0; i < across * down; i++) {
            square s = squares[i];
            double spread = sqrt(fmax(s.variance, 2 * noise_per_light * s.light) + 1e-12);
            found->brightness_z = fmax(found->brightness_z, (fabs(s.sum) - s.rounding) / spread);
            found->pattern_z = fmax(found->pattern_z, s.agreement / sqrt(s.agreement_variance));
            squares[i] = (square){0};
            add_square(&squares[i / across / 2 * half_across + i % across / 2], s);
        }
        if (across * down == 1)
            return;
        across = half_across;
        down = (down + 1) / 2;
    }
}

bool weigh_evidence(const image *a, const image *b, const uint8_t *ignored, evidence *found,
                    error *why)
{
    (void)ignored;
    int across = (a->width + CELL - 1) / CELL, down = (a->height + CELL - 1) / CELL;
    square *squares = calloc((size_t)across * (size_t)down, sizeof *squares);
    if (!squares)
        return FAILED(why, "not enough memory to compare the pictures");
    *found = (evidence){0};
    for (size_t channel = 0; channel < 3; channel++) {
        for (int i = 0; i < across * down; i++)
            squares[i] = measure_cell(a, b, i % across * CELL, i / across * CELL, channel);
        test_squares(squares, across, down, found);
    }
    free(squares);
    return true;
}
