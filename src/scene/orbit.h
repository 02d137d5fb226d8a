#ifndef SCENE_ORBIT_H
#define SCENE_ORBIT_H

#include "tracer/camera.h"

/* Carries the camera round the line through lookat along vup, anticlockwise as seen from above. */
void camera_orbit(camera *cam, double degrees);

#endif
