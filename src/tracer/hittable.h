/* What a ray can hit, and what it learns there. */
#ifndef TRACER_HITTABLE_H
#define TRACER_HITTABLE_H

#include "simd/gather.h"
#include "tracer/sphere.h"

typedef enum { SHAPE_SPHERE, SHAPE_KIND_COUNT } shape_kind;

/* An object as a scene describes it. */
typedef struct {
    shape_kind kind;
    struct {
        float3 center, motion;
        float radius;
    } sphere;
    int material;
} hittable;

/* The same object, ready for rays. `shape` is a row (see gather.h) of its kind's struct. */
typedef struct {
    int32_t kind, material, spare[2];
    float shape[12];
} hittable_row;

hittable_row hittable_prepare(const hittable *object);

/* The nearest hit so far. */
typedef struct {
    real t;
    integer object;
} hit;

typedef struct hit_record {
    point3 p;
    vec3 normal; /* faces the ray */
    mask front_face;
    integer material;
} hit_record;

typedef union {
    sphere sphere;
} shape;

static inline interval shape_span(shape_kind kind, const shape *s, ray r)
{
    (void)kind;
    return sphere_span(s->sphere, r);
}

/* Every shape is convex. So a ray that heads out of one cannot meet it again, and a ray that heads
 * in can only meet it on the way out. Returns infinity for a miss. */
static inline real first_crossing(interval span, ray r, integer object, float t_min)
{
    mask enters = (span.min > t_min) & (r.leaving != ~object);
    real t = real_select(enters, span.min, span.max);
    return real_select((t > t_min) & (r.leaving != object), t, real_of(INFINITY));
}

/* A tie goes to the earlier object, whatever the order of the tests. */
static inline void keep_nearer(hit *nearest, real t, integer object)
{
    mask nearer = (t < nearest->t) | ((t == nearest->t) & (object < nearest->object));
    nearest->t = real_select(nearer, t, nearest->t);
    nearest->object = integer_select(nearer, object, nearest->object);
}

static inline hit_record hit_record_at(const hittable_row *rows, ray r, hit nearest)
{
    struct {
        integer kind, material;
    } object;
    shape s;
    gather_row(&object, sizeof object, rows, sizeof *rows, nearest.object);
    gather_row(&s, sizeof s, rows->shape, sizeof *rows, nearest.object);

    hit_record rec = {.p = ray_at(r, nearest.t), .material = object.material};
    vec3 outward_normal = sphere_normal(s.sphere, rec.p, r.time);
    rec.front_face = dot(r.direction, outward_normal) < 0;
    rec.normal = vec3_select(rec.front_face, outward_normal, vec3_negate(outward_normal));
    return rec;
}

#endif
