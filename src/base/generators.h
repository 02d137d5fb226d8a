/* Each platform's rand(), behind the calls of base/book_random.h. */
#ifndef BASE_GENERATORS_H
#define BASE_GENERATORS_H

#include "base/book_random.h"
#include "base/error.h"

#include <stdint.h>

typedef enum { RAND_MSVC, RAND_GLIBC, RAND_MACOS, RAND_MT19937, RAND_KIND_COUNT } rand_kind;

typedef struct {
    rand_kind kind;
    bool right_to_left; /* C++ lets the compiler order the three draws of vec3(a(), b(), c()) */
} generator;

struct book_random {
    generator source;
    uint32_t draws; /* how many have been taken */
    uint32_t state[624];
    int position;
};

/* A platform's generator, in the order that its usual compiler draws. */
generator generator_of(rand_kind kind);
bool generator_parse(const char *text, generator *result, error *why);
const char *generator_name(generator source);

void book_random_start(book_random *random, generator source);

/* Goes to where so many numbers have been drawn. */
void book_random_seek(book_random *random, int draws);

#endif
