/* The mistakes that readers make. Nothing outside this folder knows of them. */
#ifndef CHECK_MISTAKES_H
#define CHECK_MISTAKES_H

#include "engine/kernel.h"
#include "scene/scene.h"

/* The rows of the table that have a wrong formula, in wrong_textures.c or wrong_paths.c. */
enum {
    MISTAKE_HERMITE_TWICE = 2,
    MISTAKE_TRUNCATED_FLOOR,
    MISTAKE_NO_REMAP,
    MISTAKE_ABS_PER_OCTAVE,
    MISTAKE_SHADOW_ACNE = 8
};

/* Bit n stands for row n of the table. */
typedef uint32_t mistake_set;

/* What the wrong kernel does. Set it before a render, and leave it until that ends. */
extern mistake_set mistakes_made;

static inline bool is_made(int row)
{
    return mistakes_made >> row & 1;
}

/* Where a value is in a picture of that size. */
typedef struct {
    int x, y, channel, width, height;
} value_place;

typedef struct {
    const char *id, *where, *advice;
    /* Bit n is set if it can show in scene 4.n. It is 0 for mistakes that are not about noise. */
    unsigned steps;

    /* What it does: one of these, unless it has a wrong formula. */
    void (*alter)(scene *s);
    float (*decode)(float stored); /* back to light, from 0 to 1 */
    void (*move)(value_place *place);
    bool (*shows_in_size)(int width, int height, const camera *intended);
} mistake;

typedef struct {
    const mistake *rows;
    int count;
} mistake_table;

const mistake_table *known_mistakes(void);

/* The tracer with the wrong formulas in it, for the best instruction set. */
const kernel *wrong_kernel(void);

#endif
