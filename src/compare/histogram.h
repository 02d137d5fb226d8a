/* Quantiles of many sizes, without sorting them. */
#ifndef COMPARE_HISTOGRAM_H
#define COMPARE_HISTOGRAM_H

#include <stdint.h>
#include <string.h>

/* Sizes from 2^-12 to 2^20, in four steps to each doubling. */
enum { BINS = 128, STEP_SHIFT = 21, FIRST_BIN = (127 - 12) << 2 };

typedef struct {
    uint32_t counts[BINS];
} histogram;

static inline int bin_of(float size)
{
    uint32_t word;
    memcpy(&word, &size, sizeof word);
    int bin = (int)(word >> STEP_SHIFT) - FIRST_BIN;
    return bin < 0 ? 0 : bin < BINS ? bin : BINS - 1;
}

/* The top of the bin that this share of the sizes reach. It is 0 for an empty histogram. */
static inline float quantile(const histogram *h, double share)
{
    uint32_t total = 0, below = 0;
    for (int bin = 0; bin < BINS; bin++)
        total += h->counts[bin];
    int bin = 0;
    while ((below += h->counts[bin]) < share * total)
        bin++;
    uint32_t word = (uint32_t)(FIRST_BIN + bin + 1) << STEP_SHIFT;
    float size;
    memcpy(&size, &word, sizeof size);
    return total ? size : 0;
}

#endif
