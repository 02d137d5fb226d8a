/* What a ray can hit. */
#ifndef TRACER_HITTABLE_H
#define TRACER_HITTABLE_H

#include "tracer/box.h"
#include "tracer/quad.h"
#include "tracer/sphere.h"

typedef enum { SHAPE_SPHERE, SHAPE_QUAD, SHAPE_BOX, SHAPE_KIND_COUNT } shape_kind;

/* With anything inside it, a shape is only a boundary. The last two are in beyond/volumes.h. */
typedef enum {
    FILLING_NONE,
    FILLING_CONSTANT_MEDIUM,
    FILLING_NOISY_MEDIUM,
    FILLING_ISOSURFACE
} filling_kind;

/* An object as a scene describes it. */
typedef struct {
    shape_kind kind;
    union {
        struct {
            float3 center, motion;
            float radius;
        } sphere;
        struct {
            float3 Q, u, v;
        } quad;
        struct {
            float3 a, b; /* opposite corners */
        } box;
    };
    int material;
    filling_kind filling;
    float density;  /* of a medium */
    int field;      /* the texture that shapes a noisy medium or an isosurface */
    float rotate_y; /* degrees */
    float3 translate;
} hittable;

/* An object's shape, in its place in the world. */
typedef union {
    sphere sphere;
    quad quad;
    box box;
} shape;

/* The same as a row (see simd/gather.h), which code of any width can read. */
typedef struct {
    float fields[12];
} shape_row;

static inline bool is_medium(const hittable *object)
{
    return object->filling == FILLING_CONSTANT_MEDIUM || object->filling == FILLING_NOISY_MEDIUM;
}

shape_row hittable_shape(const hittable *object);
void hittable_bounding_box(const hittable *object, float3 *min, float3 *max);

/* The nearest hit so far. */
typedef struct {
    real t;
    integer object;
} hit;

static inline interval shape_span(shape_kind kind, const shape *s, ray r)
{
    switch (kind) {
    case SHAPE_SPHERE:
        return sphere_span(s->sphere, r);
    case SHAPE_QUAD:
        return quad_span(s->quad, r);
    default:
        return box_span(s->box, r);
    }
}

/* Every shape is convex. So a ray that heads out of one cannot meet it again, and a ray that heads
 * in can only meet it on the way out. Returns infinity for a miss. */
static inline real first_crossing(interval span, ray r, integer object, float t_min)
{
    mask enters = (span.min >= t_min) & (r.leaving != ~object);
    real t = real_select(enters, span.min, span.max);
    return real_select((t >= t_min) & (r.leaving != object), t, real_of(INFINITY));
}

/* A tie goes to the earlier object, whatever the order of the tests. */
static inline void keep_nearer(hit *nearest, real t, integer object)
{
    mask nearer = (t < nearest->t) | ((t == nearest->t) & (object < nearest->object));
    nearest->t = real_select(nearer, t, nearest->t);
    nearest->object = integer_select(nearer, object, nearest->object);
}

#endif
