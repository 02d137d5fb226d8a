/* The chapter's five functions in double precision, as a reader's own program has them. */
#ifndef INSPECT_CHAPTER_NOISE_H
#define INSPECT_CHAPTER_NOISE_H

#include "base/generators.h"
#include "noise/field.h"

struct perlin;

typedef enum {
    CHAPTER_BLOCKS,
    CHAPTER_TRILINEAR,
    CHAPTER_HERMITE,
    CHAPTER_VECTORS,
    CHAPTER_TURBULENCE
} chapter_function;

/* The tables that a program has if this noise is the first thing that it draws, or NULL if memory
 * runs out. Release them with aligned_free. */
struct perlin *chapter_tables(chapter_function function, generator source);

double chapter_value(const struct perlin *noise, chapter_function function, const double p[3],
                     int octaves);

/* For turbulence, this is the octave at p. */
void chapter_explain(const struct perlin *noise, chapter_function function, const double p[3],
                     noise_working *out);

#endif
