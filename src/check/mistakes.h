/* The mistakes that readers make. Nothing outside this folder knows of them. */
#ifndef CHECK_MISTAKES_H
#define CHECK_MISTAKES_H

#include "simd/isa.h"
#include "tracer/scene.h"

/* Bit n stands for row n of the table. */
typedef uint32_t mistake_set;

/* Where a value is in a picture of that size. */
typedef struct {
    int x, y, channel, width, height;
} value_place;

typedef struct {
    const char *id, *where, *advice;
    /* Bit n is set if it can show in scene 4.n. It is 0 for mistakes that are not about noise. */
    unsigned steps;

    /* What it does: one of these. */
    const struct formulas *formulas; /* replace parts of the noise */
    void (*alter)(scene *s);
    float (*decode)(float stored); /* back to light, from 0 to 1 */
    void (*move)(value_place *place);
    bool (*shows_in_size)(int width, int height, const camera *intended);
} mistake;

/* The data of a custom texture that works the chapter's step out wrongly. */
typedef struct {
    noise_texture right;
    mistake_set mistakes;
} wrong_noise;

typedef struct {
    const mistake *rows;
    int count;
    texture_function *wrong_noise_value;
} mistake_table;

/* For the best instruction set. */
const mistake_table *known_mistakes(void);

#endif
