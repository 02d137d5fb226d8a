/* The rim of a sun or a lamp is far noisier than all the rest of a picture together, and would hide
 * every fault there. Like a hand held up against the sun, a shade dims it in both pictures alike.
 * Its own faults still show, as its noise is dimmed with them. */
#include "compare/histogram.h"
#include "compare/noise_tests.h"

#include <math.h>

/* Glare is above white, and this many times the light that most lit pixels stay under. */
static const float GLARE_FROM = 4, HIGHLIGHT_FROM = 2;
static const double MOST = 0.75;

static float brightest_round(const channel_pair *c, int side, int x, int y)
{
    float brightest = 0;
    for (int i = 0; i < 9; i++) {
        float light = c->light[side][clamped_place(c, x + i % 3 - 1, y + i / 3 - 1)];
        brightest = light > brightest ? light : brightest;
    }
    return brightest;
}

float brightest_in_both(const channel_pair *c, int x, int y)
{
    return fminf(brightest_round(c, 0, x, y), brightest_round(c, 1, x, y));
}

void find_glare(channel_pair *c)
{
    size_t pixels = (size_t)c->width * (size_t)c->height;
    c->has_glare = false;
    c->highlight = 0;
    bool passes_white = false;
    for (size_t i = 0; i < pixels; i++) {
        c->shade[i] = 1;
        passes_white |= c->light[0][i] > 1 || c->light[1][i] > 1;
    }
    if (!passes_white)
        return;

    /* What only one picture has is a rare sample or a fault, and keeps its weight. */
    float *shared = c->shade;
    histogram lights = {{0}};
    for (int y = 0; y < c->height; y++) {
        for (int x = 0; x < c->width; x++) {
            size_t at = clamped_place(c, x, y);
            shared[at] = brightest_in_both(c, x, y);
            lights.counts[bin_of(shared[at])] += shared[at] > NO_LIGHT && !is_ignored(c, at);
        }
    }
    float usual = quantile(&lights, MOST), limit = fmaxf(GLARE_FROM * usual, 1);
    c->highlight = HIGHLIGHT_FROM * usual;
    for (size_t i = 0; i < pixels; i++) {
        c->shade[i] = shared[i] > limit && usual > 0 ? usual / shared[i] : 1;
        c->has_glare |= c->shade[i] < 1;
    }
}

void dim_glare(const channel_pair *c)
{
    for (size_t i = 0; i < (size_t)c->width * (size_t)c->height; i++) {
        c->light[0][i] *= c->shade[i];
        c->light[1][i] *= c->shade[i];
        c->rounding[i] *= c->shade[i];
    }
}
