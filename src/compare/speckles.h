/* Grain that is confined to a small place, such as a glass ball in a quiet picture. */
#ifndef COMPARE_SPECKLES_H
#define COMPARE_SPECKLES_H

#include "compare/noise_tests.h"

/* Gives each pixel the size of its speckle, or 0. `contrast` is the step that both pictures have
 * round a pixel. */
void find_speckles(const channel_pair *c, float *const roots[2], const float *contrast,
                   float *speckles);

bool is_among_speckles(const channel_pair *c, const float *speckles, size_t pixel, float size);

#endif
