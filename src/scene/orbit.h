#ifndef SCENE_ORBIT_H
#define SCENE_ORBIT_H

#include "scene/scene.h"

/* Carries the camera round the line through lookat along vup, anticlockwise as seen from above. */
void camera_orbit(scene *s, double degrees);

#endif
