#include "scene/formula_texture.h"

#include "base/memory.h"
#include "scene/shorthand.h"

#include <stdlib.h>

static timed_formula *compile_timed(scene *s, const formula_source *source, int draws_before)
{
    formula *f = s->failed ? NULL : formula_compile(source, &s->failure);
    s->failed |= !f;
    timed_formula *timed = f ? scene_allocated(s, calloc(1, sizeof *timed)) : NULL;
    if (!timed) {
        formula_free(f);
        return NULL;
    }
    /* The chapter's steps draw either numbers or vectors at this point, so a formula gets both. */
    book_random for_values;
    book_random_start(&for_values, s->random.source);
    for (int i = 0; i < draws_before; i++)
        random_double(&for_values);
    book_random for_vectors = for_values;
    f->values = scene_allocated(s, perlin_tables_for(STEP_HASHED, &for_values));
    f->vectors = scene_allocated(s, perlin_tables_for(STEP_GRADIENT, &for_vectors));
    f->draws_before = draws_before;
    timed->formula = f;
    timed->time = s->time;
    return timed;
}

texture_id formula_texture(scene *s, const formula_source *source, int draws_before)
{
    return add_texture(s,
                       (texture){TEXTURE_FORMULA, .other = compile_timed(s, source, draws_before)});
}

texture_id texture_of_formula(scene *s, const char *text)
{
    return formula_texture(s, &(formula_source){.text = text}, 0);
}

bool replace_noise_textures(scene *s, const formula_source *source, error *why)
{
    int replaced = 0;
    for (int i = 0; i < s->texture_count && !s->failed; i++) {
        texture *tex = &s->textures[i];
        if (tex->kind != TEXTURE_NOISE)
            continue;
        timed_formula *timed = compile_timed(s, source, tex->noise.draws_before);
        aligned_free(tex->noise.noise);
        *tex = (texture){TEXTURE_FORMULA, tex->space, .other = timed};
        replaced++;
    }
    if (s->failed)
        return FAILED(why, "%s", s->failure.message);
    return replaced > 0 ||
           FAILED(why, "this scene has none of the chapter's noise textures to replace; "
                       "scenes 4, 6 and 9 have one, as a file does with {type: perlin}");
}

formula *formula_of(const texture *tex)
{
    return tex->kind == TEXTURE_FORMULA && tex->other ? tex->other->formula : NULL;
}

#define NEGATIVE_CURE \
    "noise and sin run from -1 to 1, so try 0.5 + 0.5*(...), abs(...) or max(0, ...)"
#define NUMBER_CURE "look for sqrt, log or pow of a negative number, or a division by 0"

const char *formula_complaint(const formula *f)
{
    static const char *const complaints[] = {
        [FOUND_NEGATIVE] = "is negative in places, which are drawn black; " NEGATIVE_CURE,
        [FOUND_NOT_A_NUMBER] = "is NaN or infinite in places, which are drawn black; " NUMBER_CURE,
        [FOUND_NEGATIVE | FOUND_NOT_A_NUMBER] =
            "is NaN, infinite or negative in places, which are drawn black; " NUMBER_CURE
            "; " NEGATIVE_CURE};
    int found = atomic_load(&f->found), in_color = found & (FOUND_NEGATIVE | FOUND_NOT_A_NUMBER);
    if (!in_color && (found & FOUND_NO_LEVEL))
        return "is NaN in places, where a bump is left flat and a level counts as 0; " NUMBER_CURE;
    return complaints[in_color];
}
