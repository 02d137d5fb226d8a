/* Hits and new rays that are right at any scale.
 *
 * The book ignores hits nearer than 0.001. That hides a thin coat, the far wall of a corner, the
 * table under a glass, and the whole of a tiny scene. So production ignores no hit. Instead each
 * new ray starts a little way back along the ray that arrived, just past the reach of rounding.
 * That stretch is known to be empty, so the start cannot lie behind any surface. */
#ifndef PRODUCTION_GEOMETRY_ROUNDING_H
#define PRODUCTION_GEOMETRY_ROUNDING_H

#include "production/geometry/any_shape.h"
#include "production/geometry/departure.h"
#include "production/geometry/shape_kinds.h"
#include "production/geometry/surface_limits.h"
#include "production/world.h"

/* A ray from afar finds its hit only roughly. This shortens the ray, and finds the hit again. */
static inline void hit_again_from_nearby(mask chosen, ray *r, real *t, hit_record *rec)
{
    real last_stretch = *t * 0x1p-8f;
    ray nearby = *r;
    nearby.origin = ray_at(r, *t - last_stretch);
    interval roots = shape_roots(&rec->shape, &nearby);
    real root = real_select(rec->front_face, roots.min, roots.max);
    chosen &= real_abs(root - last_stretch) < last_stretch * 0x1p-4f;

    r->origin = vec3_select(chosen, nearby.origin, r->origin);
    *t = real_select(chosen, root, *t);
    rec->p = vec3_select(chosen, ray_at(r, *t), rec->p);
    set_face_normal(rec, r, outward_normal(production_shape_class, &rec->shape, rec->p, r->time));
}

/* On a box's edge, the nearest face may be one that the ray runs away from. The side that the ray
 * is on would then be wrong, so it meets the edge head on instead. */
static inline void mend_edges(mask is_box, interval roots, const ray *r, real t, hit_record *rec)
{
    mask is_wrong = is_box & mask_select(rec->front_face, t != roots.min, t != roots.max);
    rec->normal = vec3_select(is_wrong, vec3_negate(r->direction), rec->normal);
    rec->front_face ^= is_wrong;
}

/* A floor at y = 0 is also a wall of a checker's cells, so it needs the same y at every hit. */
static inline point3 snapped(aabb bounds, mask is_box, const hit_record *rec)
{
    vec3 outward = vec3_select(rec->front_face, rec->normal, vec3_negate(rec->normal));
    /* A face along the axes lies in the bounds, so a point far beyond it is clamped onto it. */
    vec3 beyond = vec3_along(rec->p, outward, real_of(1e30f));
    mask is_along_axes =
        (outward.x * outward.y == 0) & (outward.y * outward.z == 0) & (outward.z * outward.x == 0);
    point3 p = vec3_select(is_box & is_along_axes, beyond, rec->p);
    return vec3_min(vec3_max(p, bounds.min), bounds.max);
}

static inline vec3 with_signs_of(vec3 v, vec3 signs)
{
    return (vec3){real_copysign(v.x, signs.x), real_copysign(v.y, signs.y),
                  real_copysign(v.z, signs.z)};
}

/* A float is off by up to 2^-24 of itself, and a hit takes several steps to work out. */
static inline vec3 error_of_hit(point3 p, vec3 travelled)
{
    return vec3_along(vec3_scale(vec3_abs(p), real_of(0x1p-22f)), travelled, real_of(0x1p-21f));
}

/* How far from the surface a point must be for its side to be certain. */
static inline real safe_height(const surface_limits *limits, vec3 error, vec3 normal)
{
    return 2 * dot(vec3_abs(normal), vec3_along(error, limits->reach, real_of(0x1p-22f)));
}

/* A point of the ray that is surely short of the surface, though not behind the ray's own start. */
static inline point3 short_of_hit(const surface_limits *limits, const ray *r, real t,
                                  const hit_record *rec)
{
    vec3 slopes = vec3_abs(r->direction), travelled = vec3_scale(slopes, t);
    vec3 error = error_of_hit(rec->p, travelled);
    real height = safe_height(limits, error, rec->normal);
    real cosine = real_max(-dot(r->direction, rec->normal), real_of(0x1p-20f));
    real back = real_select(limits->is_filled, real_of(0), height / cosine);

    /* Each coordinate goes back by its own error at least, as a second wall may be just as near. */
    vec3 kept = vec3_sub(travelled, vec3_max(vec3_scale(slopes, back), error));
    return vec3_add(r->origin, with_signs_of(vec3_max(kept, black()), r->direction));
}

static inline void allow_for_rounding(const world *w, ray r, real t, hit_record *rec,
                                      departure *from)
{
    surface_limits limits;
    read_rows(&limits, sizeof limits, &production_of(w)->limits, rec->object);
    mask is_box = (rec->shape.kind == SHAPE_BOX) & ~limits.is_filled;
    real largest_coordinate = largest_part(vec3_abs(rec->p));

    mask is_from_afar = ~limits.is_filled & (t > 256 * largest_coordinate);
    if (any(is_from_afar))
        hit_again_from_nearby(is_from_afar, &r, &t, rec);
    if (any(is_box))
        mend_edges(is_box, box_hit(rec->shape.self, &r), &r, t, rec);
    mask is_transformed = (rec->shape.kind == SHAPE_TRANSFORMED) & ~limits.is_filled;
    if (any(is_transformed))
        mend_edges(is_transformed, shape_roots(&rec->shape, &r), &r, t, rec);

    /* A matrix mixes the errors of all three axes of a ray's length. */
    mask is_mesh = rec->shape.kind == SHAPE_MESH;
    mask has_matrix = is_mesh | (rec->shape.kind == SHAPE_TRANSFORMED);
    if (any(has_matrix))
        limits.reach = vec3_select(has_matrix, vec3_add(limits.reach, grey(t)), limits.reach);

    from->geometric_normal = rec->normal;
    from->near_side = short_of_hit(&limits, &r, t, rec);
    /* A ray that passes through starts on the near side too, and so meets whatever touches this
     * surface. If it has only just started, it must get past, or two panes would trap it. */
    mask has_just_started = ~limits.is_filled & ~((r.leaving == rec->object) & r.heads_in) &
                            (t < 0x1p-17f * (largest_coordinate + limits.size));
    point3 far_side = vec3_add(rec->p, vec3_sub(rec->p, from->near_side));
    from->passing = vec3_select(has_just_started | limits.is_isosurface, far_side, from->near_side);
    if (any(is_mesh)) { /* a ray can meet a mesh again, so it must start beyond the triangle */
        real depth = safe_height(&limits, error_of_hit(rec->p, grey(t)), rec->normal);
        point3 on_triangle = ray_at(&r, t); /* rec->p may have been lifted, for a checker's sake */
        from->passing =
            vec3_select(is_mesh, vec3_along(on_triangle, rec->normal, -depth), from->passing);
    }
    rec->p = snapped(limits.bounds, is_box, rec);
}

#endif
