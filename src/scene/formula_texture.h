/* Formulas as textures of a scene. */
#ifndef SCENE_FORMULA_TEXTURE_H
#define SCENE_FORMULA_TEXTURE_H

#include "formula/formula.h"
#include "scene/scene.h"

/* Its tables are those of a perlin texture with that `draws_before`. It leaves the scene's own
 * generator alone. A mistake fails the scene. */
texture_id formula_texture(scene *s, const formula_source *source, int draws_before);

/* Puts the formula in place of each of the chapter's noise textures, with that one's tables. */
bool replace_noise_textures(scene *s, const formula_source *source, error *why);

/* NULL unless it is a formula. */
formula *formula_of(const texture *tex);

/* What a render had to draw as black, with the likely cure, or NULL. */
const char *formula_complaint(const formula *f);

#endif
