/* The reader's own turbulence, to which their texture is held. */
#ifndef QUIZ_PERLIN_TURB_H
#define QUIZ_PERLIN_TURB_H

#include "quiz/perlin/points.h"

enum { BOOK_DEPTH = 7 };

/* At a probe times 1, 4 or 16, which are its octaves 0, 2 and 4. It is the reader's answer where
 * there is one, and otherwise made from their noise. */
double own_turb(const quiz *z, int probe, int octave, int depth);

#endif
