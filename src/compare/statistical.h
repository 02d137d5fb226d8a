/* Whether two renders of one size differ by more than sampling noise. See docs/compare.md. */
#ifndef COMPARE_STATISTICAL_H
#define COMPARE_STATISTICAL_H

#include "compare/fault.h"
#include "image/image.h"

/* Noise alone stays under this in far more than 199 of 200 pairs. */
#define SIGNIFICANT_Z 6.0

typedef struct {
    double brightness_z; /* the most that one is brighter than the other over some square */
    double pattern_z;    /* the most that neighbouring differences agree over some square */
    double stray_z;      /* the most that a few pixels stand out from the noise round them */
    fault worst;
    bool is_clipped; /* single samples have turned pixels white, so a file has lost light */
} evidence;

/* Every value must be finite. `ignored` has a byte for each pixel, or is NULL. */
bool weigh_evidence(const image *a, const image *b, const uint8_t *ignored, evidence *found,
                    error *why);

static inline bool is_only_noise(evidence e)
{
    return e.brightness_z < SIGNIFICANT_Z && e.pattern_z < SIGNIFICANT_Z &&
           e.stray_z < SIGNIFICANT_Z;
}

#endif
