/* --sampler lattice under the book's integrator: a pixel's samples of each pair of numbers spread
 * evenly over the square. The production integrator has sobol_sampler.h.
 *
 * They are a rank-1 lattice that stays even at every power of two, with the generator of Cools, Kuo
 * and Nuyens. Each pair takes them in its own order, by Laine and Karras's shuffle as Brent Burley
 * uses it, and shifts them at random. No sample depends on how many there will be. */
#ifndef PRODUCTION_LATTICE_SAMPLER_H
#define PRODUCTION_LATTICE_SAMPLER_H

#include "simd/lanes.h"

/* A sample's number with its bits reversed: 1/2, 1/4, 3/4, 1/8, ... as fractions of 2^32. */
static inline bits reversed_bits(bits x)
{
    x = (x & 0x55555555U) << 1 | (x >> 1 & 0x55555555U);
    x = (x & 0x33333333U) << 2 | (x >> 2 & 0x33333333U);
    x = (x & 0x0f0f0f0fU) << 4 | (x >> 4 & 0x0f0f0f0fU);
    x = (x & 0x00ff00ffU) << 8 | (x >> 8 & 0x00ff00ffU);
    return x << 16 | x >> 16;
}

/* Flips each bit or not, by a hash of the key and the bits below it. */
static inline bits shuffled_upward(bits x, bits key)
{
    x += key;
    x ^= x * 0x6c50b47cU;
    x ^= x * 0xb82f1e52U;
    return x ^ x * 0xc7afe638U;
}

/* Both keys are random, and the same for all of a pixel's samples. */
static inline void lattice_point(bits reversed_sample, bits key, bits other_key, bits point[2])
{
    bits x = shuffled_upward(reversed_sample, key);
    point[0] = x;
    point[1] = x * 182667U + other_key;
}

#endif
