/* The two kinds of noise in the chapter, and the turbulence to which a texture is held. */
#ifndef QUIZ_PERLIN_NOISE_H
#define QUIZ_PERLIN_NOISE_H

#include "quiz/perlin/points.h"

/* Section 5.1, where the noise is flat over each block. */
bool is_made_of_blocks(const paper *p);
void judge_blocks(const paper *p, finding *found);

/* From section 5.2 on, where it blends a cell's corners. */
void judge_cells(const paper *p, finding *found);

/* Says in the finding that the noise and the reader are at that section. */
void reach_step(const paper *p, const char *section, finding *found);

/* Shows two questions, and their answers. `relation` says how they should stand to each other. */
void show_pair(const question *first, const question *second, const char *relation, finding *found);

/* Whether the noise is its own mirror image along some axis. If so, the finding says that. */
bool blame_mirror(const paper *p, finding *found);

enum { BOOK_DEPTH = 7 };

/* At a probe times 1, 4 or 16, which are its octaves 0, 2 and 4. It is the reader's answer where
 * there is one, and otherwise made from their noise. */
double own_turb(const quiz *z, int probe, int octave, int depth);

#endif
