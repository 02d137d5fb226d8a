/* Shares out the shadow rays, so that a strong light gets more than a faint one. */
#ifndef ENGINE_LIGHT_CHOICE_H
#define ENGINE_LIGHT_CHOICE_H

#include "engine/stage.h"

/* Fills the distribution of a built stage's lights. Returns false if memory runs out. */
bool light_choice_build(stage *st);

#endif
