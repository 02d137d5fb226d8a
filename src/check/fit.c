#include "check/fit.h"

#include <math.h>

static double shown(const image *picture, size_t index)
{
    return picture->linear[index] > 0 ? sqrtf(picture->linear[index]) : 0;
}

typedef struct {
    bool counts;
    double theirs, ours;
} pair;

static pair pair_at(const image *theirs, const image *ours, const image *shading, size_t index)
{
    if (!shading)
        return (pair){true, shown(theirs, index), shown(ours, index)};
    /* Every background is fully blue. Mid grey reflects half of that at most. */
    double blue = shading->linear[index / 3 * 3 + 2], light = shown(shading, index) + 0.1;
    return (pair){blue < 0.52, shown(theirs, index) / light, shown(ours, index) / light};
}

static void measure_pattern(const image *theirs, const image *ours, const image *shading, pair mean,
                            fit *f)
{
    size_t row = (size_t)theirs->width * 3, count = image_values(theirs);
    double pattern = 0, missed = 0, missed_variance = 0;
    for (size_t i = 0; i + row + 3 < count; i++) {
        pair here = pair_at(theirs, ours, shading, i);
        for (int direction = 0; direction < 2 && here.counts; direction++) {
            pair next = pair_at(theirs, ours, shading, i + (direction ? row : 3));
            double bias = mean.theirs - mean.ours;
            double product = (here.theirs - here.ours - bias) * (next.theirs - next.ours - bias);
            missed += next.counts ? product : 0;
            missed_variance += next.counts ? 3 * product * product : 0; /* channels move together */
            pattern += next.counts ? (here.theirs - mean.theirs) * (next.theirs - mean.theirs) : 0;
        }
    }
    f->unexplained = pattern > 1e-9 ? missed / pattern : INFINITY;
    f->unexplained_z = missed / sqrt(missed_variance + 1e-30);
}

typedef struct {
    double count, theirs, ours, theirs_squared, ours_squared, product;
} moments;

static moments moments_of(const image *theirs, const image *ours, const image *shading)
{
    moments m = {.count = 1e-30};
    bool usable = theirs->data && ours->data && (!shading || shading->data);
    for (size_t i = 0; usable && i < image_values(theirs); i++) {
        pair p = pair_at(theirs, ours, shading, i);
        if (p.counts)
            m = (moments){m.count + 1,
                          m.theirs + p.theirs,
                          m.ours + p.ours,
                          m.theirs_squared + p.theirs * p.theirs,
                          m.ours_squared + p.ours * p.ours,
                          m.product + p.theirs * p.ours};
    }
    return m;
}

fit measure_fit(const image *theirs, const image *ours, const image *shading)
{
    moments m = moments_of(theirs, ours, shading);
    if (m.count < 1)
        return (fit){.error = INFINITY, .unexplained = INFINITY};
    double their_light = 0, our_light = 1e-30, noise = 0;
    for (size_t i = 0; i < image_values(theirs); i++) {
        if (pair_at(theirs, ours, shading, i).counts) {
            their_light += theirs->linear[i];
            our_light += ours->linear[i];
            noise += 3 * pow(theirs->linear[i] - ours->linear[i], 2);
        }
    }
    fit f = {(m.theirs_squared - 2 * m.product + m.ours_squared) / m.count, their_light / our_light,
             .brightness_noise = sqrt(noise) / our_light};
    measure_pattern(theirs, ours, shading, (pair){true, m.theirs / m.count, m.ours / m.count}, &f);
    return f;
}

double correlation_of(const image *theirs, const image *ours, const image *shading)
{
    moments m = moments_of(theirs, ours, shading);
    double spreads = (m.theirs_squared - m.theirs * m.theirs / m.count) *
                     (m.ours_squared - m.ours * m.ours / m.count);
    return (m.product - m.theirs * m.ours / m.count) / sqrt(fabs(spreads) + 1e-12);
}

/* Hotelling's test for two correlations that share a variable. A pixel's channels count as one. */
double correlation_advantage(const image *theirs, const image *better, const image *worse,
                             const image *shading)
{
    double a = correlation_of(theirs, better, shading), b = correlation_of(theirs, worse, shading);
    double c = correlation_of(better, worse, shading),
           pixels = moments_of(theirs, better, shading).count / 3;
    return (a - b) *
           sqrt(pixels * (1 + c) / (2 * fabs(1 - a * a - b * b - c * c + 2 * a * b * c) + 1e-12));
}

double fit_blend(const image *theirs, const image *ours, image *other, const image *region)
{
    if (!theirs->data || !ours->data || !other->data || !region->data)
        return 0;
    double wanted[2] = {0}, offered[2] = {1e-9, 1e-9};
    for (size_t i = 0; i < image_values(ours); i++) {
        for (int inside = 0; inside < 2; inside++) {
            double weight = inside ? region->linear[i] : 1 - region->linear[i];
            wanted[inside] += weight * (ours->linear[i] - theirs->linear[i]);
            offered[inside] += weight * (ours->linear[i] - other->linear[i]);
        }
    }
    float shares[2];
    for (int inside = 0; inside < 2; inside++)
        shares[inside] = (float)fmax(0, fmin(wanted[inside] / offered[inside], 3));
    for (size_t i = 0; i < image_values(ours); i++) {
        float share = shares[0] + region->linear[i] * (shares[1] - shares[0]);
        other->linear[i] = ours->linear[i] + share * (other->linear[i] - ours->linear[i]);
    }
    return (wanted[0] + wanted[1]) / (offered[0] + offered[1]);
}
