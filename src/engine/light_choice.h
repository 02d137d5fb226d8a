/* Shares out the aimed rays of --light-sampling, so that a strong light gets more than a faint one.
 */
#ifndef ENGINE_LIGHT_CHOICE_H
#define ENGINE_LIGHT_CHOICE_H

#include "engine/stage.h"

/* Fills the tickets of a built stage's lights. A scene with no mesh, sky map or transformed object
 * gets none, so that its pixels stay as they were released. Returns false if memory runs out. */
bool light_choice_build(stage *st);

/* The choice is then even. */
void light_choice_free(light_list *lights);

#endif
