/* Reading two pictures and judging them by the user's rules. */
#ifndef COMPARE_PAIR_H
#define COMPARE_PAIR_H

#include "compare/report.h"
#include "image/decode.h"

typedef struct {
    bool statistical;
    bool counts_pixels; /* false if only the PSNR matters */
    double max_error, min_psnr;
    int max_pixels;
} match_rules;

typedef struct {
    const char *path;
    image picture; /* without data if it was not read */
    image_oddities odd;
    error why;
} pair_side;

/* Reads both at once. With `may_be_missing`, a missing file is a difference and not an error. */
pair_result compare_pair(pair_side sides[2], const match_rules *rules, bool may_be_missing);

#endif
