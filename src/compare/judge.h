/* Judging two pictures of one size by the user's rules. */
#ifndef COMPARE_JUDGE_H
#define COMPARE_JUDGE_H

#include "compare/mask.h"
#include "compare/report.h"

typedef struct {
    bool statistical, ignores_alpha;
    bool counts_pixels; /* false if only the PSNR matters */
    double max_error, min_psnr;
    int max_pixels;
    double max_percent; /* of the pixels that are compared; at most one of the two is set */
    pixel_mask mask;
} match_rules;

pair_result judge_pictures(const image *expected, const image *new, const match_rules *rules);

/* The picture as the rules see it. It shares the original's memory. */
static inline image as_compared(image picture, const match_rules *rules)
{
    picture.alpha = rules->ignores_alpha ? NULL : picture.alpha;
    return picture;
}

#endif
