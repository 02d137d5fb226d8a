#include "production/lights/distribution.h"

static void write_guides(distribution *d)
{
    for (int i = 0, first = 0; i < d->count; i++) {
        while ((double)d->steps[first].end * d->count <= i)
            first++;
        d->steps[i].guide = first;
    }
}

double distribution_build(distribution *d, const double *weights, int count)
{
    double total = 0, so_far = 0;
    for (int i = 0; i < count; i++)
        total += weights[i];
    d->count = 0;
    for (int i = 0; i < count; i++) {
        so_far += weights[i]; /* added as the total was, so the last share ends at exactly 1 */
        if (weights[i] > 0)
            d->steps[d->count++] = (cdf_step){(float)(so_far / total), i, 0};
    }
    write_guides(d);
    return total;
}
