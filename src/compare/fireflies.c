/* Caustics and glints are far larger than the grain round them, and still right. A picture cannot
 * vouch for its own, which may be the fault. But what gives it fireflies gives the other some too.
 */
#include "compare/fireflies.h"

#include <math.h>

static const float LARGER = 2.5f;      /* than the other picture's largest, by chance */
static const double MOST_GRAINIER = 4; /* with a sixteenth of the samples */
static const double SUN_SHARE = 0.9;   /* of the picture's light */
/* Even samples can hit a small sun equally often in both pictures, which then show no difference
 * there. So a sample is worth at least a sixteenth of its light, which is this much of its root. */
static const float LEAST_OF_SUN = 0.25f;
static const int FEW = 8; /* chance seldom gives one picture more, and the other none */

/* The second brightest of the pixels round this one, as a firefly may have another beside it. */
static float level_round(const channel_pair *c, const float *roots, size_t pixel)
{
    int x = (int)(pixel % (size_t)c->width), y = (int)(pixel / (size_t)c->width);
    float first = 0, second = 0;
    for (int i = 0; i < 9; i++) {
        size_t at = clamped_place(c, x + i % 3 - 1, y + i / 3 - 1);
        float root = at == pixel ? 0 : roots[at];
        second = fmaxf(second, fminf(first, root));
        first = fmaxf(first, root);
    }
    return second;
}

/* A firefly rises both over its neighbours and over the other picture. */
static float largest_firefly(const channel_pair *c, const float *roots, const float *other)
{
    float largest = 0;
    for (size_t i = 0; i < (size_t)c->width * (size_t)c->height; i++) {
        float rise = roots[i] - other[i];
        if (rise > largest && !is_ignored(c, i) && c->shade[i] >= LAMP_SHADE)
            largest = fmaxf(largest, fminf(rise, roots[i] - level_round(c, roots, i)));
    }
    return largest;
}

/* Grows with this picture's share of the variance of the difference. Where its own noise made it
 * the brighter of the two, it is brighter than its neighbours too. Texture cancels out. */
static double grain(const channel_pair *c, const float *roots, const float *other)
{
    double sum = 0;
    for (size_t i = 1; i + 1 < (size_t)c->width * (size_t)c->height; i++) {
        int sign = (roots[i] > other[i]) - (roots[i] < other[i]);
        if (is_ordinary(c, i - 1) && is_ordinary(c, i) && is_ordinary(c, i + 1))
            sum += (float)sign * (2 * roots[i] - roots[i - 1] - roots[i + 1]);
    }
    return fmax(sum, 1e-30);
}

/* A light in the frame explains a lone firefly that has no like in the other picture. Its rim,
 * where a sample hits or misses, shows how much one is worth, unless the file stops at white.
 * A sun explains none if the scene is mostly lit by something else. */
static float firefly_of_light(const channel_pair *c, float *const roots[2])
{
    if (c->may_hide_sun)
        return 1;
    double glare = 0, all = 0;
    float largest = 0, brightest = 0;
    bool is_sun = false;
    for (size_t i = 0; i < (size_t)c->width * (size_t)c->height; i++) {
        if (is_ignored(c, i))
            continue;
        all += c->light[0][i];
        if (c->shade[i] < 1) {
            is_sun |= c->shade[i] < LAMP_SHADE;
            glare += c->light[0][i];
            largest = fmaxf(largest, fabsf(roots[1][i] - roots[0][i]));
            brightest = fmaxf(brightest, fminf(roots[0][i], roots[1][i]));
        }
    }
    if (glare > SUN_SHARE * all)
        return fmaxf(2 * LARGER * largest, is_sun ? LEAST_OF_SUN * brightest : 0);
    return is_sun ? 0 : LARGER * largest;
}

fireflies expect_fireflies(const channel_pair *c, float *const roots[2])
{
    fireflies expected = {.of_light = firefly_of_light(c, roots)};
    double grains[2] = {grain(c, roots[0], roots[1]), grain(c, roots[1], roots[0])};
    for (int side = 0; side < 2; side++) {
        double grainier = fmin(fmax(sqrt(grains[side] / grains[!side]), 1), MOST_GRAINIER);
        expected.largest[side] =
            LARGER * (float)grainier * largest_firefly(c, roots[!side], roots[side]);
    }
    return expected;
}

float firefly_excess(const fireflies *expected, int side, float size)
{
    return size / (expected->largest[side] + 1e-30f);
}

bool count_as_light(fireflies *expected, const channel_pair *c, float *const roots[2], size_t pixel)
{
    int side = roots[1][pixel] > roots[0][pixel];
    float size = roots[side][pixel] - roots[!side][pixel];
    bool is_lone = roots[side][pixel] - level_round(c, roots[side], pixel) > size / 2;
    return is_lone && size <= expected->of_light && ++expected->from_light[side] <= FEW;
}
