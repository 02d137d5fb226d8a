/* Chapter 8: turning about the y axis. Objects are turned first, and then translated. */
#ifndef TRACER_INSTANCE_H
#define TRACER_INSTANCE_H

#include "tracer/vec3.h"

typedef struct {
    real cos_theta, sin_theta;
} rotation;

/* From the object's own space to the world's. */
static inline vec3 rotate_y(rotation by, vec3 v)
{
    return (vec3){by.cos_theta * v.x + by.sin_theta * v.z, v.y,
                  by.cos_theta * v.z - by.sin_theta * v.x};
}

static inline vec3 unrotate_y(rotation by, vec3 v)
{
    return rotate_y((rotation){by.cos_theta, -by.sin_theta}, v);
}

#endif
