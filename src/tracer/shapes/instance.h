/* Chapter 8: an object is turned about the y axis, and then translated.
 *
 * The book wraps it in rotate_y and translate, which move every ray the opposite way. A sphere or a
 * quad is as easily moved itself, once, before the render. Only box.h moves the ray. */
#ifndef TRACER_SHAPES_INSTANCE_H
#define TRACER_SHAPES_INSTANCE_H

#include "tracer/vec3.h"

typedef struct {
    real cos_theta, sin_theta;
} rotation;

/* Section 8.2. From the object's own space to the world's. */
static inline vec3 rotate_y(rotation by, vec3 v)
{
    return (vec3){by.cos_theta * v.x + by.sin_theta * v.z, v.y,
                  by.cos_theta * v.z - by.sin_theta * v.x};
}

static inline vec3 unrotate_y(rotation by, vec3 v)
{
    return rotate_y((rotation){by.cos_theta, -by.sin_theta}, v);
}

typedef struct {
    rotation turn;
    vec3 offset; /* section 8.1 */
} placement;

static inline point3 to_world_space(placement where, point3 p)
{
    return vec3_add(rotate_y(where.turn, p), where.offset);
}

static inline point3 to_object_space(placement where, point3 p)
{
    return unrotate_y(where.turn, vec3_sub(p, where.offset));
}

#endif
