/* Chapter 6: what all flat shapes share. Each is some of the points Q + alpha u + beta v, and a
 * test in its own file, such as quad_is_interior, says which. */
#ifndef TRACER_SHAPES_PLANAR_H
#define TRACER_SHAPES_PLANAR_H

#include "tracer/shape.h"

typedef struct {
    float3 Q, u, v;
} plane_settings;

static const file_key plane_keys[] = {
    {"corner", KEY_VECTOR, offsetof(plane_settings, Q), ANYWHERE, .required = true,
     .is_point = true},
    {"u", KEY_VECTOR, offsetof(plane_settings, u), ANYWHERE, .required = true},
    {"v", KEY_VECTOR, offsetof(plane_settings, v), ANYWHERE, .required = true},
    {0}};

typedef struct {
    vec3 normal;
    point3 Q;
    vec3 alpha_axis, beta_axis; /* see plane_construct */
} plane;

CHECK_ROOM(plane_settings, plane);

static inline const char *plane_validate(const void *settings)
{
    const plane_settings *given = settings;
    if (any(are_independent(vec3_of(given->u), vec3_of(given->v))))
        return NULL;
    return "a flat shape's u and v must span an area";
}

/* Sections 6.3 to 6.5. For a vector p from Q, the book has alpha = dot(w, cross(p, v)). That equals
 * dot(p, cross(v, w)), whose cross product is the same for every ray. So it is done here. */
static inline void plane_construct(void *self, const void *settings, placement where)
{
    const plane_settings *given = settings;
    vec3 u = rotate_y(where.turn, vec3_of(given->u)), v = rotate_y(where.turn, vec3_of(given->v));
    /* With n = cross(u, v), the book's w is n / dot(n, n). Unit vectors keep that within a float.
     */
    vec3 normal = unit_vector(cross(unit_vector(u), unit_vector(v)));
    vec3 w = vec3_scale(normal, 1 / dot(normal, cross(u, v)));
    *(plane *)self =
        (plane){normal, to_world_space(where, vec3_of(given->Q)), cross(v, w), cross(w, u)};
}

/* Q + alpha u + beta v, in the world. */
static inline point3 plane_point(const plane_settings *given, placement where, float alpha,
                                 float beta)
{
    point3 on_edge = vec3_along(vec3_of(given->Q), vec3_of(given->u), real_of(alpha));
    return to_world_space(where, vec3_along(on_edge, vec3_of(given->v), real_of(beta)));
}

/* The box round all the points whose alpha and beta lie from `low` to `high`. */
static inline aabb plane_bounding_box(const plane_settings *given, placement where, float low,
                                      float high)
{
    aabb diagonal1 =
        aabb_between(plane_point(given, where, low, low), plane_point(given, where, high, high));
    aabb diagonal2 =
        aabb_between(plane_point(given, where, high, low), plane_point(given, where, low, high));
    return aabb_union(diagonal1, diagonal2);
}

typedef struct {
    real t, alpha, beta;
} plane_crossing;

/* Sections 6.2 and 6.4. The book's t = (D - dot(normal, origin)) / denom, with D = dot(normal, Q).
 * A ray parallel to the plane needs no test: it makes alpha and beta infinite or NaN, and then no
 * is_interior holds. */
static inline plane_crossing plane_hit(const plane *flat, const ray *r)
{
    vec3 from_Q = vec3_sub(r->origin, flat->Q);
    real t = -dot(flat->normal, from_Q) / dot(flat->normal, r->direction);
    vec3 planar_hitpt_vector = vec3_along(from_Q, r->direction, t);
    return (plane_crossing){t, dot(flat->alpha_axis, planar_hitpt_vector),
                            dot(flat->beta_axis, planar_hitpt_vector)};
}

/* A flat shape has no thickness, so a ray enters and leaves it at the same t: infinity, if it
 * misses. */
static inline interval flat_interval(real t, mask is_interior)
{
    real root = real_select(is_interior, t, real_of(INFINITY));
    return (interval){root, root};
}

static inline vec3 plane_normal(const void *self, point3 p, real time)
{
    (void)p, (void)time;
    return ((const plane *)self)->normal;
}

/* Section 6.6. Alpha and beta serve as u and v. */
static inline surface_uv plane_uv(const void *self, point3 p, real time)
{
    (void)time;
    const plane *flat = self;
    vec3 from_Q = vec3_sub(p, flat->Q);
    return (surface_uv){dot(flat->alpha_axis, from_Q), dot(flat->beta_axis, from_Q)};
}

/* The rest is the third book's: aiming at a flat shape, evenly over its area. */

/* 1 / |cross(u, v)|, or minus that if the normal has been turned round. */
static inline real plane_inverse_area(const plane *flat)
{
    return dot(flat->normal, cross(flat->alpha_axis, flat->beta_axis));
}

/* From `origin` to Q + alpha u + beta v. We keep no u and v, but cross products give them back. */
static inline vec3 toward_plane(const plane *flat, point3 origin, real alpha, real beta)
{
    vec3 u_over_area = cross(flat->beta_axis, flat->normal);
    vec3 v_over_area = cross(flat->normal, flat->alpha_axis);
    vec3 step = vec3_along(vec3_scale(u_over_area, alpha), v_over_area, beta);
    return vec3_along(vec3_sub(flat->Q, origin), step, 1 / plane_inverse_area(flat));
}

/* distance^2 / (cosine area), for the area of the whole parallelogram. */
static inline real plane_pdf_value(const void *self, const ray *r, real t)
{
    const plane *flat = self;
    real cosine = real_max(real_abs(dot(flat->normal, r->direction)), real_of(1e-9f));
    return t * t * real_abs(plane_inverse_area(flat)) / cosine;
}

#endif
