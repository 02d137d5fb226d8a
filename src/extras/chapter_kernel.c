/* The chapter's own functions, for formulas. Compiled once for each instruction set, and apart from
 * the rest so that little is compiled again after an edit to perlin.h. */
#include "base/complete.h"
#include "extras/formula_run.h"
#include "tracer/perlin.h"

real ISA_NAME(chapter_noise)(const formula *f, const formula_step *step, const point3 *p)
{
    switch ((chapter_function)step->which) {
    case CHAPTER_TILED:
        return perlin_tiled(f->values, *p);
    case CHAPTER_BLOCKS:
        return perlin_blocks(f->values, *p);
    case CHAPTER_TRILINEAR:
        return perlin_trilinear(f->values, *p);
    case CHAPTER_HERMITE:
        return perlin_hermite(f->values, *p);
    case CHAPTER_NOISE:
        return perlin_noise(f->vectors, *p);
    case CHAPTER_TURB:
        return perlin_turb(f->vectors, *p, step->depth);
    }
    UNREACHABLE();
}
