/* A few wrong pixels hardly move the sum of a square, and would pass there for its noise. So each
 * pixel's difference is also held against the noise that it could have.
 *
 * The variance of a mean of samples grows with its brightness. This file therefore works on the
 * square root of light, where a scene's noise is much the same in light and in shade. A "spread" is
 * the size that nine differences in ten stay under, which a few strays cannot change. */
#include "compare/fireflies.h"
#include "compare/histogram.h"
#include "compare/noise_tests.h"
#include "compare/speckles.h"
#include "compare/statistical.h"

#include <math.h>
#include <stdlib.h>

/* In spreads. One pixel fails at LONE_LIMIT. Touching pixels that are each over PATCH_FROM, with
 * one sign, fail when they add up to PATCH_LIMIT; there no pixel counts for more than PATCH_MOST.
 */
static const float LONE_LIMIT = 6, PATCH_FROM = 1.5f, PATCH_MOST = 3, PATCH_LIMIT = 16;
static const float LEVEL = 1.0f / 256;
static const float GLINT_SHARE = 0.25f;      /* the least noise in a highlight, for its light */
static const float RIM_PER_CONTRAST = 0.25f; /* the least noise on the rim of a light */

typedef struct {
    const channel_pair *c;
    size_t pixels;
    int across, down; /* cells */
    float *roots[2];
    float *noise;    /* by pixel: a sample of its size */
    float *contrast; /* by pixel: the step within 3 x 3 pixels that both pictures have */
    float *speckles; /* by pixel */
    float *spreads;  /* by cell */
    float *scores;   /* by pixel: its difference in spreads, with its sign */
    uint32_t *stack;
} survey;

static float range_round(const float *plane, const size_t near[9])
{
    float low = plane[near[0]], high = low;
    for (int i = 1; i < 9; i++) {
        low = plane[near[i]] < low ? plane[near[i]] : low;
        high = plane[near[i]] > high ? plane[near[i]] : high;
    }
    return high - low;
}

static void measure_pixels(const survey *s)
{
    const channel_pair *c = s->c;
    for (size_t i = 0; i < s->pixels; i++) {
        for (int side = 0; side < 2; side++)
            s->roots[side][i] = copysignf(sqrtf(fabsf(c->light[side][i])), c->light[side][i]);
        s->noise[i] = fabsf(s->roots[1][i] - s->roots[0][i]);
    }
    for (int y = 0; y < c->height; y++) {
        for (int x = 0; x < c->width; x++) {
            size_t near[9];
            for (int i = 0; i < 9; i++)
                near[i] = clamped_place(c, x + i % 3 - 1, y + i / 3 - 1);
            float old = range_round(s->roots[0], near), new = range_round(s->roots[1], near);
            s->contrast[near[4]] = old < new ? old : new;
        }
    }
}

/* Two renders from one seed share nearly all their samples, so their difference shows no noise.
 * Rounding can still send a path another way. Their grain then tells how much a path can change. */
static void take_grain_for_noise(const survey *s)
{
    for (size_t i = 0; i < s->pixels; i++) {
        int x = (int)(i % (size_t)s->c->width), y = (int)(i / (size_t)s->c->width);
        size_t left = clamped_place(s->c, x - 1, y), right = clamped_place(s->c, x + 1, y);
        float grain[2];
        for (int side = 0; side < 2; side++)
            grain[side] =
                fabsf(s->roots[side][i] - (s->roots[side][left] + s->roots[side][right]) / 2);
        s->noise[i] = fminf(grain[0], grain[1]);
    }
}

/* Over a cell and the eight round it. */
static float spread_round(const survey *s, int column, int row)
{
    const channel_pair *c = s->c;
    histogram sizes = {{0}};
    int left = column > 0 ? (column - 1) * CELL : 0, top = row > 0 ? (row - 1) * CELL : 0;
    for (int y = top; y < (row + 2) * CELL && y < c->height; y++) {
        for (int x = left; x < (column + 2) * CELL && x < c->width; x++) {
            size_t at = (size_t)y * (size_t)c->width + (size_t)x;
            sizes.counts[bin_of(s->noise[at])] += !is_ignored(c, at);
        }
    }
    return quantile(&sizes, 0.9);
}

/* Returns the spread of the picture's noisier parts. */
static float measure_spreads(const survey *s)
{
    histogram all = {{0}};
    for (int i = 0; i < s->across * s->down; i++) {
        s->spreads[i] = spread_round(s, i % s->across, i / s->across);
        all.counts[bin_of(s->spreads[i] * 0.99f)] += s->spreads[i] > 0;
    }
    return quantile(&all, 0.9);
}

typedef struct {
    float per_contrast; /* a pixel on an edge is as noisy as this times its contrast */
    float spread;       /* on the sharpest edges, where one sample makes the most difference */
} edge_noise;

static bool is_counted(const channel_pair *c, size_t pixel, float least_shade)
{
    return !is_ignored(c, pixel) && c->shade[pixel] >= least_shade;
}

static edge_noise measure_edges(const survey *s, float least_shade)
{
    histogram contrasts = {{0}}, shares = {{0}}, sizes = {{0}};
    for (size_t i = 0; i < s->pixels; i++)
        contrasts.counts[bin_of(s->contrast[i])] += is_counted(s->c, i, least_shade);
    float sharp = 0.7f * quantile(&contrasts, 0.999);
    for (size_t i = 0; i < s->pixels; i++) {
        if (s->contrast[i] > sharp && s->noise[i] > 0 && is_counted(s->c, i, least_shade)) {
            shares.counts[bin_of(s->noise[i] / s->contrast[i])]++;
            sizes.counts[bin_of(s->noise[i])]++;
        }
    }
    return (edge_noise){quantile(&shares, 0.9), quantile(&sizes, 0.9)};
}

static float darkest_round(const survey *s, int side, size_t pixel)
{
    int x = (int)(pixel % (size_t)s->c->width), y = (int)(pixel / (size_t)s->c->width);
    float darkest = s->roots[side][pixel];
    for (int i = 0; i < 9; i++)
        darkest = fminf(darkest, s->roots[side][clamped_place(s->c, x + i % 3 - 1, y + i / 3 - 1)]);
    return darkest;
}

typedef struct {
    float noisier_parts, least; /* spreads */
    float per_contrast;
    bool knows_fireflies; /* they are measured only once a pixel needs that */
    fireflies fireflies;
} picture_noise;

static picture_noise measure_picture(const survey *s)
{
    float noisier_parts = measure_spreads(s);
    if (noisier_parts < LEVEL / 4) {
        take_grain_for_noise(s);
        noisier_parts = measure_spreads(s);
    }
    edge_noise edges = measure_edges(s, 1);
    if (s->c->has_glare) /* a lamp's rim is a better measure than grain that looks like edges */
        edges.spread = fminf(edges.spread, measure_edges(s, LAMP_SHADE).spread);
    /* A rare bright sample can land in the quietest part, so none counts as quieter than these. */
    float least = fmaxf(fmaxf(noisier_parts, edges.spread), LEVEL);
    return (picture_noise){noisier_parts, least, .per_contrast = edges.per_contrast};
}

/* Of a pixel's own surroundings. */
static float spread_at(const survey *s, const picture_noise *noise, size_t pixel)
{
    const channel_pair *c = s->c;
    size_t x = pixel % (size_t)c->width, y = pixel / (size_t)c->width;
    /* A glint past white is a light's rim too, seen in a mirror. */
    float brighter = fmaxf(c->light[0][pixel], c->light[1][pixel]);
    bool may_be_rim = c->shade[pixel] < 1 || brighter > 1 || may_have_been_brighter(c, brighter);
    may_be_rim |=
        c->may_hide_sun && may_have_been_brighter(c, brightest_in_both(c, (int)x, (int)y));
    float per_contrast = fmaxf(noise->per_contrast, may_be_rim ? RIM_PER_CONTRAST : 0);
    return fmaxf(s->spreads[y / CELL * (size_t)s->across + x / CELL],
                 per_contrast * s->contrast[pixel]);
}

static float score_pixel(const survey *s, picture_noise *noise, size_t pixel)
{
    float difference = s->roots[1][pixel] - s->roots[0][pixel], size = fabsf(difference);
    if (size <= PATCH_FROM * fmaxf(noise->noisier_parts, LEVEL))
        return 0;
    int brighter = difference > 0;
    float own = spread_at(s, noise, pixel), score = size / fmaxf(own, noise->least);
    /* Glints gather in highlights, and are as large as the light there. */
    float shared = fminf(s->roots[0][pixel], s->roots[1][pixel]);
    if (s->c->highlight > 0 && shared > sqrtf(s->c->highlight))
        score = fminf(score, size / (GLINT_SHARE * shared));
    if (score >= LONE_LIMIT) {
        if (!noise->knows_fireflies)
            noise->fireflies = expect_fireflies(s->c, s->roots);
        noise->knows_fireflies = true;
        /* Fireflies come one by one, so even a likely one counts towards a patch. */
        float as_firefly = LONE_LIMIT * firefly_excess(&noise->fireflies, brighter, size);
        score = fminf(score, fmaxf(as_firefly, PATCH_MOST));
        if (score >= LONE_LIMIT && count_as_light(&noise->fireflies, s->c, s->roots, pixel))
            score = PATCH_MOST;
    }

    /* No bright sample explains a hole, which is darker than all round it in the other picture.
     * At worst that is as noisy as an edge between its own light and black. */
    float level = darkest_round(s, brighter, pixel), depth = level - s->roots[!brighter][pixel];
    float spread = fminf(noise->least, fmaxf(noise->per_contrast * level, noise->noisier_parts));
    return copysignf(fmaxf(score, depth / fmaxf(fmaxf(own, spread), LEVEL)), difference);
}

static void score_pixels(const survey *s, findings *found)
{
    const channel_pair *c = s->c;
    picture_noise noise = measure_picture(s);
    for (size_t i = 0; i < s->pixels; i++) {
        bool is_rounding = fabsf(c->light[1][i] - c->light[0][i]) <= 3 * c->rounding[i];
        s->scores[i] = is_ignored(c, i) || is_rounding ? 0 : score_pixel(s, &noise, i);
        /* A spread misses the noise of a place that fills under a tenth of its cells. */
        float score = fabsf(s->scores[i]), size = fabsf(s->roots[1][i] - s->roots[0][i]);
        if (score > PATCH_FROM && score < LONE_LIMIT &&
            is_among_speckles(c, s->speckles, i, size / PATCH_FROM))
            s->scores[i] = 0;
    }
    found->excused_firefly |= noise.fireflies.from_light[0] + noise.fireflies.from_light[1] > 0;
}

/* Takes in the patch that `first` is part of, and sets its scores to 0. Returns its own score. */
static float take_patch(const survey *s, size_t first, region *place)
{
    const channel_pair *c = s->c;
    float sign = copysignf(1, s->scores[first]), largest = 0, total = 0;
    size_t waiting = 0;
    s->stack[waiting++] = (uint32_t)first;
    while (waiting > 0) {
        uint32_t from = s->stack[--waiting];
        for (int i = 0; i < 9; i++) {
            int x = (int)from % c->width + i % 3 - 1, y = (int)from / c->width + i / 3 - 1;
            size_t at = clamped_place(c, x, y);
            float score = sign * s->scores[at];
            if (score <= PATCH_FROM)
                continue;
            largest = fmaxf(largest, score);
            total += fminf(score, PATCH_MOST);
            x = (int)at % c->width;
            y = (int)at / c->width;
            region_add(place, (region){1, x, y, x + 1, y + 1});
            s->scores[at] = 0;
            s->stack[waiting++] = (uint32_t)at;
        }
    }
    return (float)SIGNIFICANT_Z * fmaxf(largest / LONE_LIMIT, total / PATCH_LIMIT);
}

bool test_strays(const channel_pair *c, findings *found)
{
    size_t n = (size_t)c->width * (size_t)c->height;
    survey s = {c, n, (c->width + CELL - 1) / CELL, .down = (c->height + CELL - 1) / CELL};
    float *planes = calloc(5 * n + (size_t)s.across * (size_t)s.down, sizeof *planes);
    s.stack = calloc(n, sizeof *s.stack);
    bool has_room = planes && s.stack;
    if (has_room) {
        s.roots[0] = planes;
        s.roots[1] = planes + n;
        s.scores = s.noise = planes + 2 * n; /* the noise is done with by then */
        s.contrast = planes + 3 * n;
        s.speckles = planes + 4 * n;
        s.spreads = planes + 5 * n;
        measure_pixels(&s);
        find_speckles(c, s.roots, s.contrast, s.speckles);
        score_pixels(&s, found);
    }
    for (size_t i = 0; has_room && i < n; i++) {
        region place = {0};
        float z = fabsf(s.scores[i]) > PATCH_FROM ? take_patch(&s, i, &place) : 0;
        found->stray_z = z > found->stray_z ? z : found->stray_z;
        if (z >= SIGNIFICANT_Z)
            region_add(&found->strays, place);
    }
    free(planes);
    free(s.stack);
    return has_room;
}
