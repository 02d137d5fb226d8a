/* Quads whose edges follow the axes, as a room's walls do. Two of every three products in the
 * lesson's plane_hit are then 0, and leaving them out changes no hit. */
#ifndef ENGINE_UPRIGHT_QUAD_H
#define ENGINE_UPRIGHT_QUAD_H

#include "tracer/shapes/quad.h"

/* One of a plane's three vectors. */
typedef struct {
    int axis;     /* the only one on which it is not 0 */
    float length; /* with its sign */
    float Q;      /* the plane's corner, on that axis */
} axis_vector;

typedef struct {
    bool is_upright;
    axis_vector normal, alpha, beta;
} upright_quad;

static inline real on_axis(const vec3 *v, int axis)
{
    return ((const real *)v)[axis];
}

/* Returns false if `v` follows no axis. */
static inline bool find_axis(const vec3 *v, const point3 *Q, axis_vector *found)
{
    int count = 0;
    for (int axis = 0; axis < 3; axis++) {
        float length = (float)real_lane(on_axis(v, axis), 0);
        if (length != 0) {
            *found = (axis_vector){axis, length, (float)real_lane(on_axis(Q, axis), 0)};
            count++;
        }
    }
    return count == 1;
}

static inline upright_quad upright_quad_of(const shape *s)
{
    const plane *flat = (const plane *)s->self;
    upright_quad q = {0};
    q.is_upright = integer_lane(s->kind, 0) == SHAPE_QUAD &&
                   find_axis(&flat->normal, &flat->Q, &q.normal) &&
                   find_axis(&flat->alpha_axis, &flat->Q, &q.alpha) &&
                   find_axis(&flat->beta_axis, &flat->Q, &q.beta);
    return q;
}

static inline real planar_coordinate(axis_vector v, const ray *r, real t)
{
    real from_Q = on_axis(&r->origin, v.axis) - v.Q;
    return v.length * (from_Q + on_axis(&r->direction, v.axis) * t);
}

static inline plane_crossing upright_plane_hit(const upright_quad *q, const ray *r)
{
    axis_vector n = q->normal;
    real t = -n.length * (on_axis(&r->origin, n.axis) - n.Q) /
             (n.length * on_axis(&r->direction, n.axis));
    return (plane_crossing){t, planar_coordinate(q->alpha, r, t), planar_coordinate(q->beta, r, t)};
}

#endif
