/* How the production integrator spreads a pixel's samples evenly.
 *
 * Each pair of numbers is a point of Sobol's sequence in the square, under Art Owen's scramble, so
 * it is uniform by itself and even with the pixel's other samples. Each pair takes the points in an
 * order of its own, chosen so that different pairs are even with each other too. No sample depends
 * on how many there will be. */
#ifndef PRODUCTION_SOBOL_SAMPLER_H
#define PRODUCTION_SOBOL_SAMPLER_H

#include "production/lattice_sampler.h"
#include "tracer/sampler.h"

/* By later bounces a pixel's paths have nothing in common, and plain random numbers do as well.
 * Glass and polish keep them together for longer than matte surfaces do. */
enum { EVEN_BOUNCES = 8, EVEN_MATTE_BOUNCES = 3, CHOSEN_COLUMNS = 10, NO_ORDER = -1 };
enum { CAMERA_PAIRS = DRAW_TIME / 2, BOUNCE_PAIRS = (DRAW_MEDIUM - DRAW_SCATTER) / 2 };

/* What each bit of a sample's number flips in its point's. From docs/tools/sobol_orders.py. */
static const uint32_t sobol_orders[CAMERA_PAIRS + EVEN_BOUNCES * BOUNCE_PAIRS][CHOSEN_COLUMNS] = {
    {1, 2, 4, 8, 16, 32, 64, 128, 256, 512},   {1, 2, 5, 9, 23, 47, 94, 144, 285, 520},
    {1, 2, 5, 11, 16, 33, 67, 254, 365, 565},  {1, 2, 7, 12, 23, 56, 122, 201, 312, 516},
    {1, 2, 5, 14, 23, 55, 110, 175, 327, 525}, {1, 2, 7, 10, 28, 35, 92, 149, 331, 618},
    {1, 2, 7, 12, 16, 34, 95, 135, 265, 514},  {1, 2, 6, 15, 16, 55, 91, 158, 280, 544},
    {1, 2, 6, 15, 27, 43, 69, 144, 371, 578},  {1, 2, 7, 11, 29, 39, 127, 188, 261, 589},
    {1, 2, 4, 12, 23, 45, 77, 141, 271, 570},  {1, 2, 7, 11, 23, 42, 96, 190, 298, 612},
    {1, 2, 6, 14, 23, 45, 82, 226, 322, 519},  {1, 2, 5, 8, 18, 49, 99, 228, 329, 608},
    {1, 2, 4, 13, 18, 50, 104, 156, 275, 587}, {1, 2, 5, 9, 27, 51, 108, 179, 259, 532},
    {1, 2, 4, 11, 18, 48, 71, 157, 314, 530},  {1, 2, 4, 10, 19, 38, 93, 190, 325, 557},
    {1, 2, 6, 14, 26, 47, 64, 186, 324, 588},  {1, 2, 6, 14, 20, 59, 125, 220, 302, 628},
    {1, 2, 5, 15, 28, 58, 124, 211, 258, 588}, {1, 2, 6, 15, 25, 58, 127, 154, 320, 562},
    {1, 2, 4, 12, 29, 48, 84, 143, 285, 620},  {1, 2, 7, 11, 25, 40, 87, 129, 382, 631},
    {1, 2, 6, 14, 19, 37, 83, 158, 281, 538},  {1, 2, 5, 15, 24, 52, 74, 171, 365, 614},
    {1, 2, 5, 8, 23, 43, 83, 232, 279, 515},   {1, 2, 5, 9, 18, 52, 95, 227, 305, 622},
    {1, 2, 4, 13, 21, 57, 126, 243, 269, 565}, {1, 2, 7, 14, 22, 45, 110, 152, 318, 513},
    {1, 2, 4, 9, 24, 50, 68, 144, 380, 604},   {1, 2, 7, 12, 22, 59, 79, 133, 315, 555},
    {1, 2, 6, 15, 31, 60, 126, 231, 304, 625}, {1, 2, 6, 8, 20, 45, 80, 143, 341, 537},
    {1, 2, 7, 14, 29, 38, 93, 223, 318, 565},  {1, 2, 5, 10, 22, 36, 104, 241, 357, 627},
    {1, 2, 4, 11, 30, 54, 100, 241, 293, 560}, {1, 2, 7, 10, 29, 33, 89, 203, 313, 587},
    {1, 2, 6, 10, 21, 60, 92, 234, 362, 580},  {1, 2, 5, 13, 21, 44, 95, 178, 302, 592},
    {1, 2, 4, 10, 24, 53, 109, 149, 348, 605}, {1, 2, 4, 9, 21, 42, 101, 185, 329, 513},
};

static inline int order_for(int depth, uint32_t purpose)
{
    if (depth == 0 && purpose < DRAW_TIME)
        return (int)purpose / 2;
    if (depth >= EVEN_BOUNCES || purpose < DRAW_SCATTER || purpose >= DRAW_MEDIUM)
        return NO_ORDER;
    return CAMERA_PAIRS + depth * BOUNCE_PAIRS + (int)(purpose - DRAW_SCATTER) / 2;
}

/* Random, and the same for all of a pixel's samples. */
static inline bits pixel_hash(path_key key, uint32_t draw)
{
    bits hash = scramble(key.pixel + draw * 0x9e3779b9U, key.pixel);
    return hash ^ hash >> 16;
}

/* A bit flips only itself and lower ones, so the first 2^n samples take the first 2^n points. */
static inline bits point_number(path_key key, int order)
{
    bits number = bits_of(0), left = key.sample; /* whose bits are reversed */
    uint32_t bit = 0;
    for (; bit < CHOSEN_COLUMNS; bit++, left <<= 1)
        number ^= sobol_orders[order][bit] & (0U - (left >> 31));
    for (; any(left != 0); bit++, left <<= 1) { /* further columns are random */
        bits column = (pixel_hash(key, ~((uint32_t)order * 32 + bit)) | 1U << 31) >> (31 - bit);
        number ^= column & (0U - (left >> 31));
    }
    return number;
}

/* A point's first coordinate has the digits of its number, lowest first. Its second has them
 * multiplied by Pascal's triangle, modulo 2. */
static inline bits second_digits(bits x)
{
    x ^= x >> 1 & 0x55555555U;
    x ^= x >> 2 & 0x33333333U;
    x ^= x >> 4 & 0x0f0f0f0fU;
    x ^= x >> 8 & 0x00ff00ffU;
    return x ^ x >> 16;
}

static inline real sobol_coordinate(const sampler *random, uint32_t purpose, bits number)
{
    bits digits = purpose % 2 ? second_digits(number) : number;
    bits key = pixel_hash(random->key, draw_for(random, purpose));
    return bits_as_fraction(reversed_bits(shuffled_upward(digits, key)));
}

static inline real sobol_number(const sampler *random, uint32_t purpose)
{
    int order = order_for(random->depth, purpose);
    return order == NO_ORDER ? hashed_real(random, purpose)
                             : sobol_coordinate(random, purpose, point_number(random->key, order));
}

static inline unit_square sobol_pair(const sampler *random, uint32_t purpose)
{
    int order = order_for(random->depth, purpose);
    bool is_late = purpose < DRAW_SPARE && random->depth >= EVEN_MATTE_BOUNCES;
    if (order == NO_ORDER || purpose % 2 || is_late)
        return (unit_square){hashed_real(random, purpose), hashed_real(random, purpose + 1)};
    bits number = point_number(random->key, order);
    return (unit_square){sobol_coordinate(random, purpose, number),
                         sobol_coordinate(random, purpose + 1, number)};
}

#endif
