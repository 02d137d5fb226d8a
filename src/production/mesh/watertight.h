/* A ray against a mesh's triangle, such that no ray slips between two that share an edge.
 *
 * The idea is that of Woop, Benthin and Wald (2013). Look along the ray, so that it becomes the
 * origin of a flat picture. A corner has one place in that picture whichever triangle asks, and so
 * two triangles always agree on which side of their edge the ray passes. */
#ifndef PRODUCTION_MESH_WATERTIGHT_H
#define PRODUCTION_MESH_WATERTIGHT_H

#include "production/geometry/surface_limits.h"
#include "production/mesh/mesh_copies.h"
#include "tracer/ray.h"
#include "tracer/third_book/onb.h"

/* A ray in a model's space. Its direction is scaled too, so t stays a distance in the world. */
typedef struct {
    point3 origin;
    vec3 across, up; /* the axes of the flat picture */
    real margin;     /* the origin's rounding_margin */
    vec3 direction, inverse;
} model_ray;

static inline model_ray ray_in_model(const copy_row *copy, const ray *r)
{
    point3 origin = model_point(copy, r->origin);
    vec3 direction = matrix_apply(&copy->to_model, r->direction);
    onb view = onb_around(unit_vector(direction));
    return (model_ray){
        origin, view.u, view.v, rounding_margin(origin), direction, inverse_direction(direction)};
}

/* The box that a tree keeps for it. */
static inline aabb padded_triangle_box(point3 a, point3 b, point3 c)
{
    return aabb_padded(aabb_including(aabb_between(a, b), c));
}

/* As aabb_hit, with the very roundings of the engine's walk. */
static inline interval model_box_hit(aabb bounds, const model_ray *r)
{
    point3 raised = vec3_add(r->origin, grey(r->margin));
    point3 lowered = vec3_sub(r->origin, grey(r->margin));
    return aabb_hit((aabb){vec3_sub(bounds.min, raised), vec3_sub(bounds.max, lowered)}, black(),
                    r->inverse);
}

typedef struct {
    real x, y;
} flat_point;

static inline flat_point seen_along(const model_ray *r, point3 p)
{
    vec3 from_origin = vec3_sub(p, r->origin);
    return (flat_point){dot(from_origin, r->across), dot(from_origin, r->up)};
}

/* Positive if the ray passes left of the edge. Swapping its ends changes only the sign. */
static inline real side_of_edge(flat_point from, flat_point to)
{
    return from.x * to.y - from.y * to.x;
}

static inline mask passes_within(const slot_triangle *triangle, const model_ray *r)
{
    flat_point a = seen_along(r, triangle->a), b = seen_along(r, triangle->b),
               c = seen_along(r, triangle->c);
    real ab = side_of_edge(a, b), bc = side_of_edge(b, c), ca = side_of_edge(c, a);
    real least = real_min(real_min(ab, bc), ca), most = real_max(real_max(ab, bc), ca);
    return ((least >= 0) & (most > 0)) | ((most <= 0) & (least < 0));
}

/* Where a ray that passes within hits, or infinity if that is behind it. */
static inline real distance_within(const slot_triangle *triangle, const model_ray *r)
{
    real t = dot(triangle->normal, vec3_sub(triangle->a, r->origin)) /
             dot(triangle->normal, r->direction);

    /* Seen edge on, a triangle gives a t that could be anything. Holding it strictly within the
     * triangle's box means that no tree can hide this hit, or prefer another. */
    interval in_box = model_box_hit(padded_triangle_box(triangle->a, triangle->b, triangle->c), r);
    t = real_min(real_max(t, in_box.min * (1 + 0x1p-22f)), in_box.max);
    return real_select((t > 0) & (t > in_box.min), t, real_of(INFINITY));
}

/* Where the ray hits, or infinity. */
static inline real distance_to_triangle(const slot_triangle *triangle, const model_ray *r)
{
    mask is_within = passes_within(triangle, r);
    if (!any(is_within))
        return real_of(INFINITY);
    return real_select(is_within, distance_within(triangle, r), real_of(INFINITY));
}

#endif
