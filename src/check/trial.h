/* Holding readings against the reader's picture, in blocks of pixels.
 *
 * Both pictures are noisy, and squaring their difference would favour whichever render is smoother.
 * So each is split into two halves with independent noise, and the halves' differences are
 * multiplied. What they do not share then averages out. */
#ifndef CHECK_TRIAL_H
#define CHECK_TRIAL_H

#include "check/reading.h"

/* The reader's picture under one way of writing it. */
typedef struct {
    mistake_set slips;
    bool has_gamma, is_lamplit;
    image halves[2]; /* of the pixels of each block, as a checkerboard shares them out */
    image weights;   /* turn a squared error in light into one in stored levels */
} sheet;

enum { MOST_SHEETS = 128 };

/* Trials at one size. */
typedef struct {
    examination *exam;
    int shrink, samples;
    image corrections[2]; /* added to each render, if they have data: see bench_anchor */
    image trust;          /* multiplies the weights, if it has data */
    sheet sheets[MOST_SHEETS];
    int sheet_count;
} bench;

typedef struct {
    reading reading;
    image halves[2];
    image misses[2]; /* the picture less each half, in levels */
    image errors; /* by block, in its first value: the squared error in levels, without the noise */
    double error; /* their mean */
} trial;

/* Release it with bench_free. It is large, so it lives on the heap; NULL if memory runs out. */
bench *bench_create(examination *exam, int shrink, int samples);
void bench_free(bench *b);

trial run_trial(bench *b, const reading *r);

/* With renders of any size that the bench's blocks are a multiple of. */
trial trial_of_renders(bench *b, const reading *r, const image halves[2], int their_shrink);
void trial_free(trial *t);

/* From now on a trial is this finer render of a reading, plus the little that its own rough render
 * differs from a rough one of that reading. The two rough ones share their random numbers. */
void bench_anchor(bench *b, const trial *fine);

/* By how many standard errors the challenger fits better than the holder. */
double advantage(const trial *challenger, const trial *holder);

/* Whether the challenger fits worse by far more than the halves' noise. A difference in a few
 * blocks settles this, though it gives little advantage. */
bool is_ruled_out(const trial *challenger, const trial *holder);

/* How well the picture's light and shade follow the trial's, from -1 to 1. */
double likeness(bench *b, const trial *t);
double likeness_of(bench *b, const reading *r); /* by a trial of its own */

const sheet *sheet_for(bench *b, const reading *r);

#endif
