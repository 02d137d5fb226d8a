/* Picks an item with a chance in proportion to its weight.
 *
 * The items share out the range from 0 to 1 in order, so evenly spread numbers make evenly spread
 * picks, which an alias table would not. Chen and Asau's guide table says where to start looking,
 * so that a pick takes about two steps however many items there are. */
#ifndef PRODUCTION_LIGHTS_LOTTERY_H
#define PRODUCTION_LIGHTS_LOTTERY_H

#include "simd/lanes.h"

typedef struct {
    float end;      /* of its share of the range; the share before it ends where it starts */
    uint16_t item;  /* a row or column of a picture */
    uint16_t guide; /* ticket i of n names the first ticket that a number from i / n on can pick */
} ticket;

typedef struct {
    ticket *tickets;
    int count;
} lottery;

/* Gives a ticket to each of the `count` items whose weight is above 0. `tickets` must have room for
 * those. Returns the sum of the weights. */
double lottery_fill(lottery *l, const double *weights, int count);

typedef struct {
    integer item;
    real rest; /* where the number fell within the item's share: a new random number */
} lottery_win;

/* Each lane draws from its own lottery, with a number in [0,1). All lanes take a step before any
 * takes the next, so that their waits for memory overlap. */
static inline lottery_win lottery_draw(const lottery *const of_lane[LANES], real number)
{
    const ticket *found[LANES];
    float numbers[LANES], starts[LANES], ends[LANES];
    int32_t items[LANES];
    real_store(numbers, number);
    for (int lane = 0; lane < LANES; lane++) {
        const lottery *l = of_lane[lane];
        found[lane] = l->tickets + l->tickets[(int)((double)numbers[lane] * l->count)].guide;
    }
    for (int lane = 0; lane < LANES; lane++) /* the usual step, without a branch */
        found[lane] += found[lane]->end <= numbers[lane];
    for (int lane = 0; lane < LANES; lane++) {
        const ticket *t = found[lane];
        while (t->end <= numbers[lane])
            t++;
        starts[lane] = t > of_lane[lane]->tickets ? t[-1].end : 0;
        ends[lane] = t->end;
        items[lane] = t->item;
    }
    real start = real_load(starts);
    return (lottery_win){integer_load(items), (number - start) / (real_load(ends) - start)};
}

#endif
