/* A cumulative distribution: it picks an item with a chance in proportion to its weight.
 *
 * The items share out the range from 0 to 1 in order, so evenly spread numbers make evenly spread
 * picks, which an alias table would not. Chen and Asau's guide table says where to start looking,
 * so that a pick takes about two steps however many items there are. */
#ifndef PRODUCTION_LIGHTS_DISTRIBUTION_H
#define PRODUCTION_LIGHTS_DISTRIBUTION_H

#include "simd/lanes.h"

typedef struct {
    float end;     /* of its share of the range; the share before it ends where it starts */
    int32_t item;  /* a lamp, a triangle, or a row or column of a sky */
    int32_t guide; /* step i of n names the first step that a number from i / n on can pick */
} cdf_step;

typedef struct {
    cdf_step *steps;
    int count;
} distribution;

/* Gives a step to each of the `count` items whose weight is above 0. `steps` must have room for
 * those. Returns the sum of the weights. */
double distribution_build(distribution *d, const double *weights, int count);

typedef struct {
    integer item;
    real rest; /* where the number fell within the item's share: a new random number */
} distribution_pick;

/* Each lane draws from its own distribution, with a number in [0,1). All lanes take a step before
 * any takes the next, so that their waits for memory overlap. */
static inline distribution_pick distribution_sample(const distribution *const of_lane[LANES],
                                                    real number)
{
    const cdf_step *found[LANES];
    float numbers[LANES], starts[LANES], ends[LANES];
    int32_t items[LANES];
    real_store(numbers, number);
    for (int lane = 0; lane < LANES; lane++) {
        const distribution *d = of_lane[lane];
        found[lane] = d->steps + d->steps[(int)((double)numbers[lane] * d->count)].guide;
    }
    for (int lane = 0; lane < LANES; lane++) /* the usual step, without a branch */
        found[lane] += found[lane]->end <= numbers[lane];
    for (int lane = 0; lane < LANES; lane++) {
        const cdf_step *t = found[lane];
        while (t->end <= numbers[lane])
            t++;
        starts[lane] = t > of_lane[lane]->steps ? t[-1].end : 0;
        ends[lane] = t->end;
        items[lane] = t->item;
    }
    real start = real_load(starts);
    return (distribution_pick){integer_load(items), (number - start) / (real_load(ends) - start)};
}

#endif
