#include "quiz/judges/spread.h"

#include <math.h>
#include <stdlib.h>

/* What rounding may do to a measure, in single precision with six printed digits. */
static const double slack = 2e-3;

static int rising(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

void spread_finish(spread *s)
{
    bool is_sorted = true;
    s->mean = s->variance = 0;
    for (int i = 0; i < s->count; i++) {
        s->mean += s->values[i] / s->count;
        is_sorted &= i == 0 || s->values[i - 1] <= s->values[i];
    }
    for (int i = 0; i < s->count; i++)
        s->variance += (s->values[i] - s->mean) * (s->values[i] - s->mean) / s->count;
    if (!is_sorted)
        qsort(s->values, (size_t)s->count, sizeof *s->values, rising);
}

static double least(const spread *s)
{
    return s->values[0];
}

static double greatest(const spread *s)
{
    return s->values[s->count - 1];
}

bool is_constant(const spread *s)
{
    return greatest(s) - least(s) <= slack;
}

bool is_far_from(const spread *model, double value)
{
    double margin = slack + 0.75 * (greatest(model) - least(model));
    return value < least(model) - margin || value > greatest(model) + margin;
}

/* The chance that as many of the outermost values as are all a's would be, as a logarithm. */
static double log_chance_of_overhang(const spread *a, const spread *b)
{
    int outside = 0;
    for (int i = 0; i < a->count; i++)
        outside += a->values[i] < least(b) - slack || a->values[i] > greatest(b) + slack;
    return log(outside + 1) + outside * log((double)a->count / (a->count + b->count));
}

/* Kolmogorov and Smirnov's distance, one way round: how far a's share of values below some point
 * can exceed b's. */
static double largest_lead(const spread *a, const spread *b)
{
    double lead = 0;
    for (int i = 0, j = 0; i < a->count; i++) {
        while (j < b->count && b->values[j] <= a->values[i] + slack)
            j++;
        double here = (i + 1.0) / a->count - (double)j / b->count;
        lead = here > lead ? here : lead; /* with fmax, GCC 12 for Arm crashes */
    }
    return lead;
}

bool spreads_differ(const spread *came, const spread *model, double sigmas)
{
    double log_chance = -sigmas * sigmas / 2, scarcity = 1.0 / came->count + 1.0 / model->count;
    double lead = fmax(largest_lead(came, model), largest_lead(model, came));
    double variance = fmax(came->variance, model->variance);
    return fabs(came->mean - model->mean) > slack + sigmas * sqrt(variance * scarcity) ||
           -2 * lead * lead / scarcity < log_chance ||
           log_chance_of_overhang(came, model) < log_chance ||
           log_chance_of_overhang(model, came) < log_chance;
}

double correlation(const double *a, const double *b, int count)
{
    double mean_a = 0, mean_b = 0, aa = 0, bb = 0, ab = 0;
    for (int i = 0; i < count; i++) {
        mean_a += a[i] / count;
        mean_b += b[i] / count;
    }
    for (int i = 0; i < count; i++) {
        aa += (a[i] - mean_a) * (a[i] - mean_a);
        bb += (b[i] - mean_b) * (b[i] - mean_b);
        ab += (a[i] - mean_a) * (b[i] - mean_b);
    }
    return aa > 1e-20 && bb > 1e-20 ? ab / sqrt(aa * bb) : NAN;
}

static double tidy(double value)
{
    return round(value * 100) / 100 + 0;
}

void describe_spread(const spread *s, error *text)
{
    if (is_constant(s)) {
        error_describe(text, "always %.4g", round(s->mean * 1e4) / 1e4 + 0);
        return;
    }
    error_describe(text, "from %g to %g, with mean %g and quartiles %g, %g and %g", tidy(least(s)),
                   tidy(greatest(s)), tidy(s->mean), tidy(s->values[s->count / 4]),
                   tidy(s->values[s->count / 2]), tidy(s->values[3 * s->count / 4]));
}
