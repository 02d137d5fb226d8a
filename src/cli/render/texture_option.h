/* --texture FORMULA, and what a render has to say about formulas. */
#ifndef CLI_RENDER_TEXTURE_OPTION_H
#define CLI_RENDER_TEXTURE_OPTION_H

#include "cli/render/request.h"
#include "formula/formula.h"

/* Moves each --set that names one of the formula's numbers from the request to `source`. */
bool take_formula_settings(request *asked, formula_source *source, error *why);

/* Each formula's complaint is made once, however many pictures are drawn. */
void note_texture_complaints(const scene *s);

/* A version 1 file may have an albedo above 1, but its dump is of version 2. */
void note_if_dump_is_refused(const scene *s);

#endif
