/* Turns the faces of a model's closed shells to face out of the solid, so that a ray knows whether
 * it is entering. A shell within another is a hollow, and faces inward. Open ones are left alone.
 */
#ifndef SCENE_MODELS_SHELLS_H
#define SCENE_MODELS_SHELLS_H

#include "scene/models/seams.h"

/* The seams are out of date afterwards. False if memory runs out. */
bool orient_shells(const seams *s);

#endif
