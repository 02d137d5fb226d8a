/* The paths' random numbers.
 *
 * The book takes them one after another from rand(). Here many paths run at once, so each number is
 * a hash of whose it is and what it is for. It is then the same whichever thread or lane asks. */
#ifndef TRACER_SAMPLER_H
#define TRACER_SAMPLER_H

#include "simd/functions.h"
#include "tracer/vec3.h"

/* Whose it is: 64 bits that no two paths of a render share. */
typedef struct {
    bits pixel, sample;
} path_key;

/* What it is for. Asking twice for one purpose gives the same number twice. A pair takes two. */
enum {
    DRAW_PIXEL = 0,
    DRAW_LENS = 2,
    DRAW_TIME = 4,
    DRAW_SCATTER = 6,
    DRAW_LIGHT = 8,
    DRAW_WHICH_LIGHT = 10,
    DRAW_ROULETTE = 11,
    DRAW_SPARE = 12,  /* 12 to 15 are free for your own materials */
    DRAW_MEDIUM = 16, /* and one more for each further medium */
    DRAWS_PER_BOUNCE = 65536
};

typedef struct {
    real x, y;
} unit_square;

/* The door for another way to draw numbers, such as one that spreads them evenly. */
struct sampler;
typedef struct {
    real (*number)(const struct sampler *random, uint32_t purpose);
    unit_square (*pair)(const struct sampler *random, uint32_t purpose);
    uint32_t draws_skipped; /* at each bounce, so that its numbers are its own */
} sampler_class;

/* The numbers of one path at one bounce. */
typedef struct sampler {
    path_key key;
    int depth;
    const sampler_class *other; /* or NULL */
} sampler;

static inline sampler sampler_at(path_key key, int depth, const sampler_class *other)
{
    return (sampler){key, depth, other};
}

/* Which of the path's numbers serves that purpose. Every bounce has its own stretch of them. */
static inline uint32_t draw_for(const sampler *random, uint32_t purpose)
{
    uint32_t skipped = random->other ? random->other->draws_skipped : 0;
    return (uint32_t)random->depth * DRAWS_PER_BOUNCE + skipped + purpose;
}

/* A one-to-one scramble, with the multipliers that Chris Wellons's hash prospector found. */
static inline bits scramble(bits x, bits key)
{
    x = (x ^ x >> 16) * 0x7feb352dU;
    return (x ^ x >> 15 ^ key) * 0x846ca68bU;
}

static inline path_key path_key_for(uint32_t seed, bits pixel, bits sample)
{
    bits pixel_key = scramble(pixel + 0x2545f491U, bits_of(seed * 0x9e3779b9U));
    pixel_key ^= pixel_key >> 16;
    return (path_key){pixel_key, scramble(sample + pixel_key, bits_of(seed))};
}

/* The top 24 bits, which are as many as a float holds, as a number in [0,1). */
static inline real bits_as_fraction(bits hash)
{
    return to_real((integer)(hash >> 8)) * 0x1p-24f;
}

static inline real hashed_real(const sampler *random, uint32_t purpose)
{
    uint32_t draw = draw_for(random, purpose);
    return bits_as_fraction(scramble(random->key.sample + draw * 0x9e3779b9U, random->key.pixel));
}

/* The book's random_double(): uniform in [0,1). */
static inline real random_real(const sampler *random, uint32_t purpose)
{
    return random->other ? random->other->number(random, purpose) : hashed_real(random, purpose);
}

static inline unit_square random_pair(const sampler *random, uint32_t purpose)
{
    if (random->other)
        return random->other->pair(random, purpose);
    return (unit_square){hashed_real(random, purpose), hashed_real(random, purpose + 1)};
}

/* The book rejects points until one fits, which would keep lanes waiting for each other. This has
 * the same distribution, because on a sphere equal steps in z cut off equal areas. */
static inline vec3 random_unit_vector(const sampler *random, uint32_t purpose)
{
    unit_square pair = random_pair(random, purpose);
    real z = 1 - 2 * pair.x;
    real radius = real_sqrt(1 - z * z);
    circle_point around = point_on_circle(pair.y);
    return (vec3){radius * around.x, radius * around.y, z};
}

static inline vec3 random_on_hemisphere(vec3 normal, const sampler *random, uint32_t purpose)
{
    vec3 on_unit_sphere = random_unit_vector(random, purpose);
    return vec3_select(dot(on_unit_sphere, normal) > 0, on_unit_sphere,
                       vec3_negate(on_unit_sphere));
}

/* The area within a radius grows as its square, hence the root. */
static inline circle_point random_in_unit_disk(const sampler *random, uint32_t purpose)
{
    unit_square pair = random_pair(random, purpose);
    real radius = real_sqrt(pair.x);
    circle_point around = point_on_circle(pair.y);
    return (circle_point){radius * around.x, radius * around.y};
}

#endif
