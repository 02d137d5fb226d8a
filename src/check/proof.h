/* The test that decides: a render at the picture's full size, under compare's statistics. */
#ifndef CHECK_PROOF_H
#define CHECK_PROOF_H

#include "check/trial.h"
#include "compare/statistical.h"

typedef struct {
    image halves[2];
    trial trial; /* the same in the bench's blocks */
    evidence evidence;
    bool passes;
} proof;

enum { FEWEST_UNDER_LAMPS = 24 }; /* unless the picture itself has fewer */

/* Samples for each half of a proof. They decide how much light is lost above white, so in a lamplit
 * scene they follow the picture's own, as its grain tells them. */
int samples_for_proofs(examination *exam, const reading *r);

/* With very few samples, so much of a lamp's light is lost above white that it looks like a fault.
 */
bool has_too_few_samples(examination *exam, const proof *p);

proof prove(bench *b, const reading *r, int samples);
void proof_free(proof *p);

/* Scales the proof to the picture's brightness. Returns whether that was needed, and is enough. */
bool fit_gain(bench *b, proof *p);

/* How dark acne makes a surface depends on a program's rounding, and the huge ground rounds in its
 * own way. This scales ours to the picture's, and says whether a fair share of it is there and fits
 * clearly better than darker surfaces would. `without` is the same reading with no acne. */
bool fit_acne(bench *b, proof *with, const proof *without);

#endif
