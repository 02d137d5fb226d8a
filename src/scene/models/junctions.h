/* Closes T-junctions: places where a vertex lies on another triangle's edge. Rounding opens a crack
 * there, so that triangle is cut at the vertex, and both sides then share their edges. */
#ifndef SCENE_MODELS_JUNCTIONS_H
#define SCENE_MODELS_JUNCTIONS_H

#include "scene/models/seams.h"

/* Keeps the seams up to date. False if memory runs out. */
bool close_junctions(seams *s);

#endif
