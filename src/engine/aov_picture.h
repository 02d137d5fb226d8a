/* An AOV, or "arbitrary output variable", is a picture of something other than light. It is
 * gathered on an ordinary film, by a kernel of its own. production/aov.h has what a path adds to
 * it. */
#ifndef ENGINE_AOV_PICTURE_H
#define ENGINE_AOV_PICTURE_H

#include "image/image.h"
#include "production/aov_kind.h"
#include "tracer/camera.h"

extern const char *const aov_names[AOV_COUNT];

/* A film's sums have a fixed range, so distances go on it in a unit that suits the scene. */
float aov_depth_unit(const camera *cam);

/* Turns a developed film into the values themselves, or for a screen into 0 to 1. */
void aov_finish(image *picture, aov_kind kind, float depth_unit, bool is_for_screen);

#endif
