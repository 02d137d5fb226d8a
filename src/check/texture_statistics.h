/* Turbulence and marble are not linear in their tables. They are known by statistics of the ground,
 * which are compared with those of each candidate under many tables of our own. */
#ifndef CHECK_TEXTURE_STATISTICS_H
#define CHECK_TEXTURE_STATISTICS_H

#include "check/simulated_texture.h"
#include "check/surface_samples.h"

typedef enum {
    STATISTIC_MEAN,
    STATISTIC_SPREAD,
    STATISTIC_BLACK,
    STATISTIC_FINE, /* this and the next: how much the albedo changes over a short and a long way */
    STATISTIC_COARSE,
    STATISTIC_STRIPE_SINE, /* how much of sin(scale z) there is, and of its cosine */
    STATISTIC_STRIPE_COSINE,
    STATISTIC_REPEAT,         /* where z is negative: the correlation with the next cell along z */
    STATISTIC_STRIPED_REPEAT, /* the same, if stripes run through what repeats */
    STATISTIC_CLAMPED,        /* there too: the share that is black or white */
    STATISTIC_COUNT
} statistic;

typedef struct {
    double of[STATISTIC_COUNT];
} texture_statistics;

/* A candidate's statistics over many tables. */
typedef struct {
    texture_statistics mean, variance;
} expected_statistics;

texture_statistics measure_texture(const surface_samples *samples, float stripe_scale);

/* The amplitude of a wave along that axis, where the texture's whole range is 1. */
double stripe_strength(const surface_samples *samples, int axis, float scale);

/* Overwrites the albedos of `canvas`. */
expected_statistics expect_statistics(surface_samples *canvas, const texture_recipe *recipe,
                                      float stripe_scale, int tables);

/* The sum of the squared differences, each in standard deviations. */
double statistics_distance(const texture_statistics *seen, const expected_statistics *expected);

#endif
