/* The quiz's own random numbers. C does not order a call's arguments, so take one draw to a
 * statement: the questions must be the same from every compiler. */
#ifndef QUIZ_DICE_H
#define QUIZ_DICE_H

#include "base/wide_vector.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} dice;

static inline dice dice_for(uint32_t seed, int purpose)
{
    return (dice){(uint64_t)purpose << 32 | seed};
}

/* In [0,1), by Sebastiano Vigna's SplitMix64. */
static inline double roll(dice *d)
{
    uint64_t x = d->state += 0x9e3779b97f4a7c15U;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9U;
    x = (x ^ x >> 27) * 0x94d049bb133111ebU;
    return (double)((x ^ x >> 31) >> 11) * 0x1p-53;
}

static inline double roll_between(dice *d, double low, double high)
{
    return low + (high - low) * roll(d);
}

static inline bool roll_chance(dice *d, double chance)
{
    return roll(d) < chance;
}

static inline wide_vector roll_in_cube(dice *d, double low, double high)
{
    double x = roll_between(d, low, high), y = roll_between(d, low, high);
    return (wide_vector){x, y, roll_between(d, low, high)};
}

static inline wide_vector roll_in_ball(dice *d)
{
    for (;;) {
        wide_vector v = roll_in_cube(d, -1, 1);
        if (wide_dot(v, v) < 1 && wide_dot(v, v) > 1e-12)
            return v;
    }
}

static inline wide_vector roll_on_sphere(dice *d)
{
    return wide_unit(roll_in_ball(d));
}

static inline wide_vector roll_in_disk(dice *d)
{
    for (;;) {
        wide_vector v = roll_in_cube(d, -1, 1);
        if (v.x * v.x + v.y * v.y < 1)
            return (wide_vector){v.x, v.y, 0};
    }
}

#endif
