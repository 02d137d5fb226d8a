/* The paths' random numbers. Each is a hash of (seed, pixel, sample, dimension), so it is the same
 * whichever thread or lane asks, and in whatever order. */
#ifndef TRACER_SAMPLER_H
#define TRACER_SAMPLER_H

#include "simd/functions.h"
#include "tracer/beyond/even_sampler.h"
#include "tracer/vec3.h"

/* 64 bits that no two paths of a render share. */
typedef struct {
    bits pixel_key, sample_key;
} sampler;

/* What a number is drawn for. A purpose may take two numbers, so they stand two apart. */
enum {
    DRAW_PIXEL = 0,
    DRAW_LENS = 2,
    DRAW_TIME = 4,
    DRAW_SCATTER = 6,
    DRAW_LIGHT = 8,
    DRAW_WHICH_LIGHT = 10,
    DRAW_ROULETTE = 11,
    DRAW_MEDIUM = 16
};

enum { DRAW_EVENLY = 1 << 15 }; /* added to a purpose, for beyond/even_sampler.h */

static inline uint32_t dimension_of(int depth, int purpose)
{
    return (uint32_t)depth << 16 | (uint32_t)purpose;
}

/* A one-to-one scramble, with the multipliers that Chris Wellons's hash prospector found. */
static inline bits scramble(bits x, bits key)
{
    x = (x ^ x >> 16) * 0x7feb352dU;
    return (x ^ x >> 15 ^ key) * 0x846ca68bU;
}

static inline sampler sampler_for(uint32_t seed, bits pixel, bits sample)
{
    bits pixel_key = scramble(pixel + 0x2545f491U, bits_of(seed * 0x9e3779b9U));
    pixel_key ^= pixel_key >> 16;
    return (sampler){pixel_key, scramble(sample + pixel_key, bits_of(seed))};
}

/* Uniform in [0,1). */
static inline real random_real(sampler s, uint32_t dimension)
{
    bits hash = scramble(s.sample_key + dimension * 0x9e3779b9U, s.pixel_key);
    return to_real((integer)(hash >> 8)) * 0x1p-24f;
}

typedef struct {
    real x, y;
} unit_square;

static inline unit_square random_pair(sampler s, uint32_t dimension)
{
    if (!(dimension & DRAW_EVENLY))
        return (unit_square){random_real(s, dimension), random_real(s, dimension + 1)};
    bits key = scramble(s.pixel_key + dimension * 0x9e3779b9U, bits_of(0)), point[2];
    lattice_point(s.sample_key, key, scramble(key, s.pixel_key), point);
    return (unit_square){to_real((integer)(point[0] >> 8)) * 0x1p-24f,
                         to_real((integer)(point[1] >> 8)) * 0x1p-24f};
}

/* The book rejects points until one fits, which would keep lanes waiting for each other. This has
 * the same distribution: on a sphere, equal steps in z cut off equal areas. */
static inline vec3 unit_vector_from(real height, real turn)
{
    real z = 1 - 2 * height;
    real radius = real_sqrt(1 - z * z);
    circle_point around = point_on_circle(turn);
    return (vec3){radius * around.x, radius * around.y, z};
}

static inline vec3 random_unit_vector(sampler s, uint32_t dimension)
{
    unit_square pair = random_pair(s, dimension);
    return unit_vector_from(pair.x, pair.y);
}

static inline circle_point random_in_unit_disk(sampler s, uint32_t dimension)
{
    unit_square pair = random_pair(s, dimension);
    real radius = real_sqrt(pair.x);
    circle_point around = point_on_circle(pair.y);
    return (circle_point){radius * around.x, radius * around.y};
}

#endif
