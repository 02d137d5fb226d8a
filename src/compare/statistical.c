#include "compare/statistical.h"

#include "compare/noise_tests.h"

#include <math.h>
#include <stdlib.h>

/* Rounding to bytes can shift a smooth area by part of a level. */
static const float ROUNDING_LEVELS = 0.4f;

static const double LARGEST_Z = 1e6; /* where there is no noise at all */

/* Half a step of a Radiance HDR file. */
static float hdr_rounding(const image *picture, size_t pixel)
{
    if (!picture->shares_exponents)
        return 0;
    const float *rgb = picture->linear + 3 * pixel;
    return fmaxf(fmaxf(rgb[0], rgb[1]), rgb[2]) / 256;
}

/* The light between a tagged byte and the next, or 0. Near black it is more than the book's. */
static float tagged_step(const image *picture, size_t index)
{
    if (!picture->levels || picture->kind != IMAGE_BYTES)
        return 0;
    int below = picture->bytes[index] < UINT8_MAX ? picture->bytes[index] : UINT8_MAX - 1;
    return picture->levels[below + 1] - picture->levels[below];
}

static void fill_channel(channel_pair *c, const image *a, const image *b, size_t channel)
{
    for (size_t pixel = 0; pixel < image_values(a) / 3; pixel++) {
        for (int side = 0; side < 2; side++) {
            float light = image_linear(side ? b : a, 3 * pixel + channel);
            c->light[side][pixel] = !c->is_clamped ? light : light < 0 ? 0 : light > 1 ? 1 : light;
        }
        float mean = fabsf(c->light[0][pixel]) / 2 + fabsf(c->light[1][pixel]) / 2;
        size_t index = 3 * pixel + channel;
        float step =
            fmaxf(2 * sqrtf(mean) / 256, fmaxf(tagged_step(a, index), tagged_step(b, index)));
        c->rounding[pixel] =
            ROUNDING_LEVELS * step + hdr_rounding(a, pixel) + hdr_rounding(b, pixel);
    }
}

/* White in one picture, and far from it in the other. */
static size_t count_clipped(const channel_pair *c)
{
    size_t count = 0;
    for (size_t i = 0; i < (size_t)c->width * (size_t)c->height; i++) {
        float old = c->light[0][i], new = c->light[1][i];
        count += may_have_been_brighter(c, fmaxf(old, new)) && fminf(old, new) < 0.5f &&
                 !is_ignored(c, i);
    }
    return count;
}

/* Only a small light is found so seldom that one picture may have no sample of it. */
static bool has_small_white_light(const image *a, const image *b)
{
    size_t white = 0, pixels = image_values(a) / 3;
    for (size_t pixel = 0; pixel < pixels; pixel++) {
        size_t at = 3 * pixel, end = at + 3;
        while (at < end && image_linear(a, at) > 0.99f && image_linear(b, at) > 0.99f)
            at++;
        white += at == end;
    }
    return white > 0 && white < pixels / 16;
}

/* The smallest squares that fail tell the place best. */
static fault worst_fault(const findings *found)
{
    for (int size = 0; size < SQUARE_SIZES; size++) {
        region both = found->brighter[size];
        region_add(&both, found->darker[size]);
        if (both.count > 0 && found->darker[size].count <= both.count / 10)
            return fault_in(FAULT_BRIGHTER, both);
        if (both.count > 0)
            return fault_in(found->brighter[size].count <= both.count / 10 ? FAULT_DARKER
                                                                           : FAULT_PATTERN,
                            both);
        if (found->patterned[size].count > 0)
            return fault_in(FAULT_PATTERN, found->patterned[size]);
        if (size == 1 && found->strays.count > 0) /* so small a fault dims a large square too */
            return fault_in(FAULT_STRAY_PIXELS, found->strays);
    }
    if (found->lines.count > 0)
        return fault_in(FAULT_PATTERN, found->lines);
    return (fault){.kind = FAULT_NONE};
}

bool weigh_evidence(const image *a, const image *b, const uint8_t *ignored, evidence *result,
                    error *why)
{
    size_t pixels = image_values(a) / 3;
    float *planes = calloc(4 * pixels, sizeof *planes);
    if (!planes)
        return FAILED(why, "not enough memory to compare the pictures");
    channel_pair c = {a->width,
                      a->height,
                      {planes, planes + pixels},
                      planes + 2 * pixels,
                      planes + 3 * pixels,
                      ignored,
                      .is_clamped = a->kind != IMAGE_LINEAR || b->kind != IMAGE_LINEAR};
    c.may_hide_sun = c.is_clamped && has_small_white_light(a, b);
    findings found = {0};
    bool tested = true;
    size_t clipped = 0;
    for (size_t channel = 0; tested && channel < 3; channel++) {
        fill_channel(&c, a, b, channel);
        clipped += count_clipped(&c);
        find_glare(&c);
        tested = test_strays(&c, &found) && test_squares(&c, &found);
        /* Undimmed, a lamp's even face helps to show that all the light is a little off. */
        if (tested && c.has_glare) {
            dim_glare(&c);
            tested = test_squares(&c, &found);
        }
        test_lines(&c, &found);
    }
    free(planes);
    test_markers(a, b, ignored, &found);
    *result = (evidence){fmin(found.brightness_z, LARGEST_Z), found.pattern_z,
                         fmin(found.stray_z, LARGEST_Z), worst_fault(&found),
                         .is_clipped = (clipped > pixels / 100 && clipped < pixels) ||
                                       (c.may_hide_sun && found.excused_firefly)};
    return tested || FAILED(why, "not enough memory to compare the pictures");
}
