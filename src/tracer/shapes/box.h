/* Chapter 8's box. The book joins six quads. Three slabs give the same surface in one test, and
 * also tell a medium where it ends. */
#ifndef TRACER_SHAPES_BOX_H
#define TRACER_SHAPES_BOX_H

#include "tracer/shape.h"

typedef struct {
    float3 a, b; /* opposite corners */
} box_settings;

static const file_key box_keys[] = {
    {"from", KEY_VECTOR, offsetof(box_settings, a), ANYWHERE, .required = true, .is_point = true},
    {"to", KEY_VECTOR, offsetof(box_settings, b), ANYWHERE, .required = true, .is_point = true},
    {0}};

typedef struct {
    aabb extent; /* in its own space */
    placement where;
} box;

CHECK_ROOM(box_settings, box);

static inline const char *box_validate(const void *settings)
{
    const box_settings *given = settings;
    if (given->a.x != given->b.x && given->a.y != given->b.y && given->a.z != given->b.z)
        return NULL;
    return "a box needs a thickness on every axis; use a quad for a flat one";
}

static inline void box_construct(void *self, const void *settings, placement where)
{
    const box_settings *given = settings;
    *(box *)self = (box){aabb_between(vec3_of(given->a), vec3_of(given->b)), where};
}

/* Section 8.2. The box round its eight corners, once they are turned. */
static inline aabb box_bounding_box(const void *settings, placement where)
{
    const box_settings *given = settings;
    float3 a = given->a, b = given->b;
    aabb bounds = aabb_empty();
    for (int n = 0; n < 8; n++) {
        float3 corner = {n & 1 ? a.x : b.x, n & 2 ? a.y : b.y, n & 4 ? a.z : b.z};
        bounds = aabb_including(bounds, to_world_space(where, vec3_of(corner)));
    }
    return bounds;
}

/* Sections 8.1 and 8.2. The ray is moved into the box's space, and the box stays put. */
static inline interval box_hit(const void *self, const ray *r)
{
    const box *b = self;
    point3 origin = to_object_space(b->where, r->origin);
    vec3 direction = unrotate_y(b->where.turn, r->direction);
    interval inside = aabb_hit(b->extent, origin, inverse_direction(direction));
    return interval_where(inside.min <= inside.max, inside);
}

/* The outward normal of the face that p lies on. Both are in the box's space. */
static inline vec3 nearest_face(aabb extent, point3 p)
{
    /* How far p is outside each wall: about 0 for its own, and negative for the others. */
    vec3 past_max = vec3_sub(p, extent.max), past_min = vec3_sub(extent.min, p);
    vec3 outside = vec3_max(past_max, past_min);
    mask is_x = outside.x >= real_max(outside.y, outside.z);
    mask is_y = ~is_x & (outside.y >= outside.z);
    mask is_z = ~is_x & ~is_y;

    vec3 side = vec3_sub(past_max, past_min); /* positive nearer to max, negative nearer to min */
    real zero = real_of(0), one = real_of(1);
    return (vec3){real_select(is_x, real_copysign(one, side.x), zero),
                  real_select(is_y, real_copysign(one, side.y), zero),
                  real_select(is_z, real_copysign(one, side.z), zero)};
}

static inline vec3 box_normal(const void *self, point3 p, real time)
{
    (void)time;
    const box *b = self;
    return rotate_y(b->where.turn, nearest_face(b->extent, to_object_space(b->where, p)));
}

/* As the book lays out its six quads: upright on the sides, seen from outside. */
static inline surface_uv box_uv(const void *self, point3 p, real time)
{
    (void)time;
    const box *b = self;
    point3 local = to_object_space(b->where, p);
    vec3 face = nearest_face(b->extent, local);
    vec3 size = vec3_sub(b->extent.max, b->extent.min);
    vec3 along = vec3_mul(vec3_sub(local, b->extent.min), inverse_direction(size)); /* 0 to 1 */

    real u = along.x, v = along.y;               /* the front */
    u = real_select(face.z < 0, 1 - along.x, u); /* the back */
    u = real_select(face.x > 0, 1 - along.z, u); /* the right */
    u = real_select(face.x < 0, along.z, u);     /* the left */
    v = real_select(face.y > 0, 1 - along.z, v); /* the top */
    v = real_select(face.y < 0, along.z, v);     /* the bottom */
    return (surface_uv){u, v};
}

static const shape_class box_class = {
    "box",         box_keys, CLOSED,     box_validate, box_bounding_box,
    box_construct, box_hit,  box_normal, box_uv,       NULL,
};

#endif
