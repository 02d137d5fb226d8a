/* The chapter's five functions in double precision, as a reader's own program has them. */
#ifndef INSPECT_CHAPTER_NOISE_H
#define INSPECT_CHAPTER_NOISE_H

#include "noise/field.h"
#include "tracer/perlin.h"

typedef enum {
    CHAPTER_BLOCKS,
    CHAPTER_TRILINEAR,
    CHAPTER_HERMITE,
    CHAPTER_VECTORS,
    CHAPTER_TURBULENCE
} chapter_function;

/* The tables that a program has if this noise is the first thing that it draws. */
void chapter_tables(perlin *noise, chapter_function function, generator source);

double chapter_value(const perlin *noise, chapter_function function, const double p[3],
                     int octaves);

/* For turbulence, this is the octave at p. */
void chapter_explain(const perlin *noise, chapter_function function, const double p[3],
                     noise_working *out);

#endif
