/* The book's random_double() and its kin, for building a scene. The book never seeds rand(), so the
 * platform's own sequence decides the noise tables and the random layouts. base/generators.c has
 * those sequences. Paths take their numbers from tracer/sampler.h. */
#ifndef BASE_BOOK_RANDOM_H
#define BASE_BOOK_RANDOM_H

typedef struct book_random book_random;

typedef struct {
    double x, y, z;
} double3;

double random_double(book_random *random);
double random_between(book_random *random, double min, double max);
int random_int(book_random *random, int min, int max);
double3 random_vector(book_random *random, double min, double max);

#endif
