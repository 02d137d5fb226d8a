/* The contract of a shape: the book's abstract class `hittable`.
 *
 * C has no virtual functions, so each file in shapes/ ends with a table of its own functions. They
 * take `self` where C++ has `this`. hittable.h lists the tables, and calls through them. */
#ifndef TRACER_SHAPE_H
#define TRACER_SHAPE_H

#include "base/key.h"
#include "tracer/aabb.h"
#include "tracer/ray.h"
#include "tracer/sampler.h"
#include "tracer/shapes/instance.h"

typedef enum {
    SHAPE_SPHERE,
    SHAPE_QUAD,
    SHAPE_BOX,
    SHAPE_TRIANGLE,
    SHAPE_DISK,
    SHAPE_OTHER, /* the first of two kinds that are left open: see other_shape_class */
    SHAPE_KIND_COUNT = SHAPE_OTHER + 2
} shape_kind;

/* How many numbers a shape's settings, and the shape itself, may hold. */
enum { SETTINGS_ROOM = 13, SHAPE_ROOM = 14 };

#define CHECK_ROOM(settings_type, shape_type)                                \
    _Static_assert(sizeof(settings_type) <= SETTINGS_ROOM * sizeof(float) && \
                       sizeof(shape_type) <= SHAPE_ROOM * sizeof(real),      \
                   "this shape holds more numbers than shape.h has room for")

/* A shape of any kind, in its place in the world. Each lane may hold a different one. */
typedef struct {
    real self[SHAPE_ROOM]; /* room for a sphere, a box... */
    integer kind;
    mask is_closed;
} shape;

/* Section 4.4. Where on a surface a point lies, each from 0 to 1. */
typedef struct {
    real u, v;
} surface_uv;

/* A closed shape has an inside, which can hold a medium. */
typedef enum { FLAT, CLOSED } shape_closure;

/* For the third book: how to aim rays at a shape. */
typedef struct {
    /* A vector from `origin` toward a random part of it, or zero if there is none. */
    vec3 (*random)(const void *self, point3 origin, real time, unit_square pair);
    /* How densely `random` picks the direction of r, which hits the shape at t. */
    real (*pdf_value)(const void *self, const ray *r, real t);
} shape_sampling;

typedef struct {
    const char *name;     /* its `type` in a scene file */
    const file_key *keys; /* its settings, as a scene file names them */
    shape_closure closure;

    /* Before the render. `settings` are what the book passes to the constructor. */
    const char *(*validate)(const void *settings); /* what is wrong with them, or NULL */
    aabb (*bounding_box)(const void *settings, placement where);
    void (*construct)(void *self, const void *settings, placement where);

    /* The values of t at which the ray's whole line enters and leaves the shape, even negative
     * ones. A miss is an empty interval, or infinity for both. The shape must be convex. */
    interval (*hit)(const void *self, const ray *r);
    /* The book's hit() also works these out. Here they wait until the closest hit is known. */
    vec3 (*outward_normal)(const void *self, point3 p, real time);
    surface_uv (*uv)(const void *self, point3 p, real time);

    const shape_sampling *sampling; /* or NULL; no other entry may be NULL */
} shape_class;

/* Gives the class of a kind from SHAPE_OTHER on. */
typedef const shape_class *other_shapes(int kind);

#endif
