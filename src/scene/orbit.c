#include "scene/orbit.h"

#include "base/portable_math.h"
#include "scene/far_places.h"

/* Rodrigues' formula: the part along the axis stays, and the rest turns in its own plane. */
void camera_orbit(scene *s, double degrees)
{
    if (degrees == 0) /* so that not even rounding moves the first frame */
        return;
    camera *cam = &s->camera;
    bool is_far = site_of(s).is_far;
    double exact[3], from[3];
    join_point(cam->lookat, s->lookat_rest, exact);
    join_point(cam->lookfrom, s->lookfrom_rest, from);
    point3 center = vec3_of(cam->lookat);
    vec3 axis = unit_vector(vec3_of(cam->vup)), arm = vec3_sub(vec3_of(cam->lookfrom), center);
    if (is_far)
        arm = (vec3){(float)(from[0] - exact[0]), (float)(from[1] - exact[1]),
                     (float)(from[2] - exact[2])};
    vec3 along = vec3_scale(axis, dot(arm, axis)), outward = vec3_sub(arm, along);
    arm = vec3_along(along, outward, (float)cos_degrees(degrees));
    arm = vec3_along(arm, cross(axis, outward), (float)sin_degrees(degrees));
    join_point(vec3_lane(arm, 0), exact, from);
    cam->lookfrom = split_point(from, s->lookfrom_rest);
    if (!is_far)
        cam->lookfrom = vec3_lane(vec3_add(center, arm), 0);
}
