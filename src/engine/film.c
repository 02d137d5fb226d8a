#include "engine/film.h"

#include <stdlib.h>

size_t film_pixels(const film *f)
{
    return (size_t)f->area.width * (size_t)f->area.height;
}

bool film_create(film *f, rect area, error *why)
{
    *f = (film){.area = area};
    f->sums = calloc(film_pixels(f), sizeof *f->sums);
    return f->sums || FAILED(why, "not enough memory for %dx%d pixels", area.width, area.height);
}

void film_free(film *f)
{
    free(f->sums);
    *f = (film){0};
}

void film_swap_sums(film *a, film *b)
{
    pixel_sum *sums = a->sums;
    a->sums = b->sums;
    b->sums = sums;
}

bool film_may_be_cut(const film *f)
{
    const int64_t most = to_sum_units(BRIGHTEST_SAMPLE);
    for (size_t i = 0; i < film_pixels(f); i++)
        if (f->sums[i].red >= most || f->sums[i].green >= most || f->sums[i].blue >= most)
            return true;
    return false;
}

bool film_develop(const film *f, image *result, error *why)
{
    if (!image_create(result, f->area.width, f->area.height, IMAGE_LINEAR, why))
        return false;
    double scale = 1 / ((double)SUM_UNITS_PER_ONE * (f->samples > 0 ? f->samples : 1));
    for (size_t i = 0; i < film_pixels(f); i++) {
        result->linear[3 * i] = (float)((double)f->sums[i].red * scale);
        result->linear[3 * i + 1] = (float)((double)f->sums[i].green * scale);
        result->linear[3 * i + 2] = (float)((double)f->sums[i].blue * scale);
    }
    return true;
}
