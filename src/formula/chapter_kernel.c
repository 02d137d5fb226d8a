/* The chapter's own functions, for formulas. Compiled once for each instruction set, and apart from
 * the rest so that little is compiled again after an edit to perlin.h. */
#include "base/complete.h"
#include "formula/evaluator.h"
#include "tracer/perlin.h"

real ISA_NAME(book_noise)(const formula *f, const formula_step *step, const point3 *p)
{
    switch ((book_function)step->which) {
    case BOOK_TILED:
        return perlin_tiled(f->values, *p);
    case BOOK_BLOCKS:
        return perlin_blocks(f->values, *p);
    case BOOK_TRILINEAR:
        return perlin_trilinear(f->values, *p);
    case BOOK_HERMITE:
        return perlin_hermite(f->values, *p);
    case BOOK_NOISE:
        return perlin_noise(f->vectors, *p);
    case BOOK_TURB:
        return perlin_turb(f->vectors, *p, step->depth);
    }
    UNREACHABLE();
}
