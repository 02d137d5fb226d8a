/* The state of the search for mistakes. screen_changes.c tries every single change to a reading
 * small, and search_mistakes.c tries the promising ones at full size. */
#ifndef CHECK_SEARCH_MISTAKE_SEARCH_H
#define CHECK_SEARCH_MISTAKE_SEARCH_H

#include "check/search/search.h"

enum { MOST_CHANGES = MISTAKE_COUNT + OTHER_SCALES + 18 };

typedef struct {
    trial trial;
    int kind; /* the mistake that was added or taken away, or MISTAKE_COUNT */
    bool is_subpixel, was_proved;
    double advantage;
} change;

typedef struct {
    bench *bench, *pixel_bench;
    int samples;
    diagnosis *d;
    proof holder;
    trial holder_in_pixels; /* made when a round first needs it */
    bool is_explained;      /* the holder passes, or comes as near as its unstable formula allows */
    bool is_in_doubt;
    change changes[MOST_CHANGES];
    int change_count;
} search;

/* Fills s->changes, the nearest to the picture first. */
void try_every_change(search *s, const shortlist *rivals);
void forget_changes(search *s);

/* Before a picture is called right, tries the open changes with more samples. Returns whether there
 * were any. */
bool look_again(search *s);

/* Whether the picture rules that change out. */
bool is_excluded(const search *s, const change *c);

#endif
