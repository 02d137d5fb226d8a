/* Picks an item with a chance in proportion to its weight.
 *
 * The items share out the range from 0 to 1 in order, so evenly spread numbers make evenly spread
 * picks, which an alias table would not. Chen and Asau's guide table says where to start looking,
 * so that a pick takes about two steps however many items there are. */
#ifndef EXTRAS_LOTTERY_H
#define EXTRAS_LOTTERY_H

#include <stdint.h>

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

/* For a number in [0,1). `rest` is where it fell within the item's share: a new such number. */
static inline int lottery_pick(const lottery *l, float number, float *rest)
{
    const ticket *first = l->tickets;
    const ticket *t = first + first[(int)((double)number * l->count)].guide;
    while (t->end <= number)
        t++;
    float start = t > first ? t[-1].end : 0;
    *rest = (number - start) / (t->end - start);
    return t->item;
}

#endif
