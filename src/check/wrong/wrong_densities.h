/* Part of wrong_paths.c: the third book's densities. */
#ifndef CHECK_WRONG_WRONG_DENSITIES_H
#define CHECK_WRONG_WRONG_DENSITIES_H

#include "check/mistakes/mistakes.h"
#include "tracer/third_book/pdf.h"

static inline real plane_pdf_value(const void *self, const ray *r, real t)
{
    if (is_made(MISTAKE_PDF_NO_COSINE))
        return t * t * plane_inverse_area(self);
    return right_plane_pdf_value(self, r, t);
}

static inline real mixture_pdf_value(const world *w, const hit_record *rec, vec3 direction)
{
    real mean = right_mixture_pdf_value(w, rec, direction);
    return is_made(MISTAKE_PDF_NOT_MIXED) ? 2 * mean : mean;
}

#endif
