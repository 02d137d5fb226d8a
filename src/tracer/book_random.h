/* The book's random_double(), as each platform's rand() makes it. The book never seeds it, so
 * this stream alone decides the noise tables and the random layouts. Paths use sampler.h. */
#ifndef TRACER_BOOK_RANDOM_H
#define TRACER_BOOK_RANDOM_H

#include "base/error.h"

#include <stdint.h>

typedef enum { RAND_MSVC, RAND_GLIBC, RAND_MACOS, RAND_MT19937, RAND_KIND_COUNT } rand_kind;

typedef struct {
    rand_kind kind;
    bool right_to_left; /* C++ lets the compiler order the three draws of vec3(a(), b(), c()) */
} generator;

typedef struct {
    generator source;
    uint32_t draws; /* how many have been taken */
    uint32_t state[624];
    int position;
} book_random;

typedef struct {
    double x, y, z;
} double3;

/* A platform's generator, in the order that its usual compiler draws. */
generator generator_of(rand_kind kind);
bool generator_parse(const char *text, generator *result, error *why);
const char *generator_name(generator source);

void book_random_start(book_random *random, generator source);
double random_double(book_random *random);
double random_between(book_random *random, double min, double max);
int random_int(book_random *random, int min, int max);
double3 random_vector(book_random *random, double min, double max);

#endif
