/* The light gathered so far, for a window of the picture. */
#ifndef ENGINE_FILM_H
#define ENGINE_FILM_H

#include "image/image.h"
#include "tracer/pixel_sum.h"

typedef struct {
    int x, y, width, height;
} rect;

/* The light of a sample above BRIGHTEST_SAMPLE is its excess. That is written as three digits to
 * the base 2^43, which hold any float, and each digit is summed by itself. So here too the order
 * cannot matter, and 2^20 samples fit. */
enum { EXCESS_DIGITS = 3 };

typedef struct {
    rect area;
    int samples; /* in every pixel */
    pixel_sum *sums;
    /* A plane like `sums` for each digit, lowest first. NULL until some sample has an excess. */
    pixel_sum *_Atomic excess;
    _Atomic bool has_lost_excess; /* for want of memory */
} film;

bool film_create(film *f, rect area, error *why);
void film_free(film *f);
size_t film_pixels(const film *f);

/* Any thread may call these three, for pixels that no other is adding to. */
bool film_make_excess(film *f);
void film_add_bright(film *f, int pixel, float3 light); /* film_add, for rare use: it is a call */

static inline void film_add(film *f, int pixel, float3 light)
{
    if (fabsf(light.x) > BRIGHTEST_SAMPLE || fabsf(light.y) > BRIGHTEST_SAMPLE ||
        fabsf(light.z) > BRIGHTEST_SAMPLE)
        film_add_bright(f, pixel, light);
    else
        add_to_pixel(&f->sums[pixel], light);
}

/* Fails if there was no memory for an excess. */
bool film_is_whole(const film *f, error *why);
void film_drop_excess(film *f);

/* For two films of one area. */
void film_swap_sums(film *a, film *b);
bool film_copy_excess(film *to, const film *from, error *why);

float3 film_mean(const film *f, size_t pixel);

/* The mean of each pixel, as a new linear image. */
bool film_develop(const film *f, image *result, error *why);

#endif
