/* The light gathered so far, for a window of the picture. */
#ifndef ENGINE_FILM_H
#define ENGINE_FILM_H

#include "image/image.h"
#include "tracer/pixel_sum.h"

typedef struct {
    int x, y, width, height;
} rect;

typedef struct {
    rect area;
    int samples; /* in every pixel */
    pixel_sum *sums;
} film;

bool film_create(film *f, rect area, error *why);
void film_free(film *f);
size_t film_pixels(const film *f);

/* For two films of one area. */
void film_swap_sums(film *a, film *b);

/* Whether some pixel holds as much as a sample that was cut to BRIGHTEST_SAMPLE leaves there. */
bool film_may_be_cut(const film *f);

/* The mean of each pixel, as a new linear image. */
bool film_develop(const film *f, image *result, error *why);

#endif
