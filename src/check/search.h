/* The searches behind check.c. Each sets `best`, and what is known of it. */
#ifndef CHECK_SEARCH_H
#define CHECK_SEARCH_H

#include "check/check.h"
#include "check/fit.h"

enum { GENERATORS = 2 * RAND_KIND_COUNT };

/* Each kind in its usual order first. */
static inline generator numbered_generator(int n)
{
    generator source = generator_of((rand_kind)(n % RAND_KIND_COUNT));
    source.right_to_left ^= n >= RAND_KIND_COUNT;
    return source;
}

/* Steps through every subset of `all`, from the empty one, and gives 0 again after the last. */
static inline mistake_set next_subset(mistake_set subset, mistake_set all)
{
    return (subset - all) & all;
}

/* From the sky alone. Returns false if this is not the view of scene 4. */
bool find_framing(examination *exam, reading *found);

/* Improves `best` by the step, generator and noise mistakes that fit. */
void find_noise(examination *exam, reading *best);

/* Lists the readings that give the same picture, and puts the most likely one first. */
void find_alternatives(examination *exam, diagnosis *d);

/* For the book's other scenes: the generator, the background and the slips in writing. */
void find_other_scene(examination *exam, bool uses_generator, reading *best);

#endif
