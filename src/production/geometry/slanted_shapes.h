/* A sphere or a box that has been stretched or tilted. As with the book's instances, the ray is
 * moved to where the shape is simple: a ball of radius 1, or a cube from -1 to 1. */
#ifndef PRODUCTION_GEOMETRY_SLANTED_SHAPES_H
#define PRODUCTION_GEOMETRY_SLANTED_SHAPES_H

#include "production/geometry/matrix.h"
#include "tracer/hittable.h"

typedef struct {
    float3 center;
    float3 axes[3]; /* from the centre to the surface */
    float speed;    /* it moves by so many times axes[2] while the shutter is open */
} slanted_settings;

typedef struct {
    matrix to_own;
    point3 center;
    real speed;
} slanted;

CHECK_ROOM(slanted_settings, slanted);

static inline matrix axes_of(const slanted_settings *given)
{
    return (matrix){vec3_of(given->axes[0]), vec3_of(given->axes[1]), vec3_of(given->axes[2])};
}

/* Their settings include their place, so `where` is never needed. */
static inline void slanted_construct(void *self, const void *settings, placement where)
{
    (void)where;
    const slanted_settings *given = settings;
    matrix axes = axes_of(given);
    *(slanted *)self =
        (slanted){matrix_inverse(&axes), vec3_of(given->center), real_of(given->speed)};
}

static inline point3 slanted_point(const slanted *s, point3 p, real time)
{
    point3 own = matrix_apply(&s->to_own, vec3_sub(p, s->center));
    return (point3){own.x, own.y, own.z - s->speed * time};
}

/* The ray in the shape's own space, where its t is `stretch` times as large. */
static inline ray slanted_ray(const slanted *s, const ray *r, real *stretch)
{
    vec3 direction = matrix_apply(&s->to_own, r->direction);
    ray own = {slanted_point(s, r->origin, r->time), direction_of(direction), r->time, r->leaving};
    *stretch = dot(direction, own.direction);
    return own;
}

static inline sphere unit_ball(void)
{
    return (sphere){black(), real_of(1), black(), {real_of(1), real_of(0)}};
}

static inline box unit_cube(void)
{
    return (box){{xyz(-1, -1, -1), xyz(1, 1, 1)}, {{real_of(1), real_of(0)}, black()}};
}

static inline aabb ellipsoid_bounding_box(const void *settings, placement where)
{
    (void)where;
    const slanted_settings *given = settings;
    matrix m = axes_of(given);
    vec3 squares = vec3_add(vec3_add(vec3_mul(m.x, m.x), vec3_mul(m.y, m.y)), vec3_mul(m.z, m.z));
    vec3 reach = {real_sqrt(squares.x), real_sqrt(squares.y), real_sqrt(squares.z)};
    point3 start = vec3_of(given->center);
    aabb path = aabb_between(start, vec3_along(start, m.z, real_of(given->speed)));
    return (aabb){vec3_sub(path.min, reach), vec3_add(path.max, reach)};
}

static inline interval ellipsoid_hit(const void *self, const ray *r)
{
    real stretch;
    const ray own = slanted_ray(self, r, &stretch);
    const sphere ball = unit_ball();
    interval roots = sphere_hit(&ball, &own);
    return (interval){roots.min / stretch, roots.max / stretch};
}

static inline vec3 ellipsoid_normal(const void *self, point3 p, real time)
{
    const slanted *s = self;
    return direction_of(apply_transposed(&s->to_own, slanted_point(s, p, time)));
}

static inline surface_uv ellipsoid_uv(const void *self, point3 p, real time)
{
    const sphere ball = unit_ball();
    return get_sphere_uv(&ball, slanted_point(self, p, time), time);
}

static inline vec3 ellipsoid_random(const void *self, point3 origin, real time, unit_square pair)
{
    const slanted *s = self;
    const sphere ball = unit_ball();
    matrix axes = matrix_inverse(&s->to_own);
    return matrix_apply(&axes, random_to_sphere(&ball, slanted_point(s, origin, time), time, pair));
}

/* A matrix spreads the directions round one by its determinant, over the stretch cubed. */
static inline real ellipsoid_pdf_value(const void *self, const ray *r, real t)
{
    const matrix *m = &((const slanted *)self)->to_own;
    real stretch;
    const ray own = slanted_ray(self, r, &stretch);
    const sphere ball = unit_ball();
    real shrink = 1 / stretch;
    real spread =
        dot(cross(vec3_scale(m->x, shrink), vec3_scale(m->y, shrink)), vec3_scale(m->z, shrink));
    return cone_pdf_value(&ball, &own, t) * real_abs(spread);
}

static inline aabb slanted_box_bounding_box(const void *settings, placement where)
{
    (void)where;
    const slanted_settings *given = settings;
    matrix axes = axes_of(given);
    vec3 reach = matrix_reach(&axes, xyz(1, 1, 1));
    return (aabb){vec3_sub(vec3_of(given->center), reach), vec3_add(vec3_of(given->center), reach)};
}

static inline interval slanted_box_hit(const void *self, const ray *r)
{
    real stretch;
    const ray own = slanted_ray(self, r, &stretch);
    const box cube = unit_cube();
    interval roots = box_hit(&cube, &own);
    return (interval){roots.min / stretch, roots.max / stretch};
}

static inline vec3 slanted_box_normal(const void *self, point3 p, real time)
{
    const slanted *s = self;
    vec3 face = nearest_face(unit_cube().extent, slanted_point(s, p, time));
    return direction_of(apply_transposed(&s->to_own, face));
}

static inline surface_uv slanted_box_uv(const void *self, point3 p, real time)
{
    const box cube = unit_cube();
    return box_uv(&cube, slanted_point(self, p, time), time);
}

#endif
