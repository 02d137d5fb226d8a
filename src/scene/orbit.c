#include "scene/orbit.h"

#include "base/portable_math.h"

/* Rodrigues' formula: the part along the axis stays, and the rest turns in its own plane. */
void camera_orbit(camera *cam, double degrees)
{
    if (degrees == 0) /* so that not even rounding moves the first frame */
        return;
    point3 center = vec3_of(cam->lookat);
    vec3 axis = unit_vector(vec3_of(cam->vup)), arm = vec3_sub(vec3_of(cam->lookfrom), center);
    vec3 along = vec3_scale(axis, dot(arm, axis)), outward = vec3_sub(arm, along);
    arm = vec3_along(along, outward, (float)cos_degrees(degrees));
    arm = vec3_along(arm, cross(axis, outward), (float)sin_degrees(degrees));
    cam->lookfrom = vec3_lane(vec3_add(center, arm), 0);
}
