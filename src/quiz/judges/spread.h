/* Whether two sets of random numbers could have come from one distribution. */
#ifndef QUIZ_JUDGES_SPREAD_H
#define QUIZ_JUDGES_SPREAD_H

#include "base/error.h"

typedef struct {
    double *values; /* spread_finish sorts them */
    int count;
    double mean, variance;
} spread;

void spread_finish(spread *s);

/* Whether all of its values are the same, but for rounding. */
bool is_constant(const spread *s);

/* Whether a value lies so far from the model's that it alone proves a fault. */
bool is_far_from(const spread *model, double value);

/* `sigmas` is how unlikely a difference must be to count, as a normal distribution measures it. */
bool spreads_differ(const spread *came, const spread *model, double sigmas);

/* Pearson's, from -1 to 1. It is NaN if either list is constant. */
double correlation(const double *a, const double *b, int count);

void describe_spread(const spread *s, error *text);

#endif
