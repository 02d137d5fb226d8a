/* Section 6.7: a disk or an ellipse round Q, with semi-axes u and v. A hole makes it a ring. */
#ifndef TRACER_SHAPES_DISK_H
#define TRACER_SHAPES_DISK_H

#include "tracer/shapes/planar.h"

typedef struct {
    plane_settings plane; /* first, so that planar.h's functions can take these settings too */
    float hole;           /* as a fraction of the radius */
} disk_settings;

static const file_key disk_keys[] = {
    {"center", KEY_VECTOR, offsetof(disk_settings, plane.Q), ANYWHERE, .required = true,
     .is_point = true},
    {"u", KEY_VECTOR, offsetof(disk_settings, plane.u), ANYWHERE, .required = true},
    {"v", KEY_VECTOR, offsetof(disk_settings, plane.v), ANYWHERE, .required = true},
    {"hole", KEY_FLOAT, offsetof(disk_settings, hole), .min = 0, .max = 0.9999},
    {0}};

typedef struct {
    plane plane;
    real hole_squared;
} disk;

CHECK_ROOM(disk_settings, disk);

static inline void disk_construct(void *self, const void *settings, placement where)
{
    const disk_settings *given = settings;
    disk *d = self;
    plane_construct(&d->plane, &given->plane, where);
    d->hole_squared = real_of(given->hole * given->hole);
}

static inline mask disk_is_interior(const disk *d, real a, real b)
{
    real radius_squared = a * a + b * b;
    return (radius_squared <= 1) & (radius_squared >= d->hole_squared);
}

static inline interval disk_hit(const void *self, const ray *r)
{
    plane_crossing at = plane_hit(self, r);
    return flat_interval(at.t, disk_is_interior(self, at.alpha, at.beta));
}

static inline aabb disk_bounding_box(const void *settings, placement where)
{
    return plane_bounding_box(settings, where, -1, 1);
}

/* Alpha and beta run from -1 to 1 here, so they are mapped onto 0 to 1. */
static inline surface_uv disk_uv(const void *self, point3 p, real time)
{
    surface_uv centered = plane_uv(self, p, time);
    return (surface_uv){0.5f * (1 + centered.u), 0.5f * (1 + centered.v)};
}

/* For the third book. The area within a radius grows as its square, hence the root. */
static inline vec3 disk_random(const void *self, point3 origin, real time, unit_square pair)
{
    (void)time;
    const disk *d = self;
    real radius = real_sqrt(real_lerp(d->hole_squared, real_of(1), pair.x));
    circle_point around = point_on_circle(pair.y);
    return toward_plane(&d->plane, origin, radius * around.x, radius * around.y);
}

static inline real disk_pdf_value(const void *self, const ray *r, real t)
{
    const disk *d = self;
    real area_in_parallelograms = PI * (1 - d->hole_squared);
    return plane_pdf_value(&d->plane, r, t) / area_in_parallelograms;
}

static const shape_sampling disk_sampling = {disk_random, disk_pdf_value};

static const shape_class disk_class = {
    "disk",         disk_keys, FLAT,         plane_validate, disk_bounding_box,
    disk_construct, disk_hit,  plane_normal, disk_uv,        &disk_sampling,
};

#endif
