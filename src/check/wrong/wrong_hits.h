/* Part of wrong_paths.c: what rays hit, what they record there, and how they leave. */
#ifndef CHECK_WRONG_WRONG_HITS_H
#define CHECK_WRONG_WRONG_HITS_H

#include "check/wrong/wrong_lengths.h"
#include "production/geometry/shape_kinds.h"

/* Just above 0, as the book takes no root that equals its limit. */
static inline real t_min(const world *w)
{
    return is_made(MISTAKE_SHADOW_ACNE) ? real_of(1e-30f) : right_t_min(w);
}

static inline mask meets_first_box(const sphere *s, const ray *r)
{
    aabb at_rest = aabb_expand((aabb){s->center, s->center}, s->radius);
    interval inside = aabb_hit(at_rest, r->origin, inverse_direction(r->direction));
    return real_max(inside.min, real_of(0.001f)) < inside.max;
}

static inline interval sphere_hit(const void *self, const ray *r)
{
    interval roots = sphere_roots(self, r);
    if (is_made(MISTAKE_NEAR_ROOT_ONLY))
        roots.max = real_min(roots.min, roots.max);
    if (is_made(MISTAKE_BOX_AT_TIME_ZERO))
        roots = interval_where(meets_first_box(self, r), roots);
    return roots;
}

/* Where the side at t comes among the book's six: front, right, back, left, top and bottom. */
static inline real place_of_side(const box *b, const ray *r, real t)
{
    vec3 face = nearest_face(b->extent, to_object_space(b->where, ray_at(r, t)));
    return dot(vec3_mul(face, face), xyz(2, 4.5f, 1)) - dot(face, xyz(1, 0.5f, 1));
}

/* The book's box is a list as well, so its later side wins. */
static inline real last_root(const world *w, int object, const ray *r)
{
    interval roots = object_roots(w, object, r);
    real t = nearest_root(w, roots, r, integer_of(object));
    shape s;
    read_row(&s, sizeof s, &w->shapes, object);
    if (integer_lane(s.kind, 0) != SHAPE_BOX)
        return t;
    const box *b = (const box *)s.self;
    mask far_side_wins = place_of_side(b, r, roots.max) > place_of_side(b, r, t);
    return real_select((t < INFINITY) & far_side_wins, roots.max, t);
}

static inline closest_hit last_hit(const world *w, const ray *r, closest_hit last)
{
    for (int i = 0; i < w->listed_count; i++) {
        real t = last_root(w, w->listed[i], r);
        last.t = real_select(t < INFINITY, t, last.t);
        last.object = integer_select(t < INFINITY, integer_of(w->listed[i]), last.object);
    }
    return last;
}

static inline void leave_normal_outward(hit_record *rec, mask chosen)
{
    rec->normal = vec3_select(chosen & ~rec->front_face, vec3_negate(rec->normal), rec->normal);
    rec->front_face |= chosen;
}

static inline bool leaves_normal_unrotated(void)
{
    return is_made(MISTAKE_NORMAL_NOT_ROTATED) || is_made(MISTAKE_NORMAL_NOT_ROTATED_BUT_FACED);
}

static inline void record_hit(const world *w, const ray *r, closest_hit closest, hit_record *rec)
{
    right_record_hit(w, r, closest, rec);
    mask is_sphere = rec->shape.kind == SHAPE_SPHERE, is_box = rec->shape.kind == SHAPE_BOX;
    const sphere *ball = (const sphere *)rec->shape.self;
    const box *block = (const box *)rec->shape.self;

    if (is_made(MISTAKE_NO_FRONT_FACE))
        leave_normal_outward(rec, is_sphere);
    /* The third book's walls all face the room, though ours do not. */
    if ((is_made(MISTAKE_NO_FRONT_FACE) || is_made(MISTAKE_QUAD_NORMAL_NOT_FACED)) &&
        w->pdf == PDF_NONE)
        leave_normal_outward(rec, ~is_sphere);
    if (is_made(MISTAKE_NORMAL_NOT_UNIT))
        rec->normal = vec3_select(is_sphere, vec3_scale(rec->normal, ball->radius), rec->normal);
    if (leaves_normal_unrotated())
        rec->normal = vec3_select(is_box, unrotate_y(block->where.turn, rec->normal), rec->normal);
    if (is_made(MISTAKE_NORMAL_NOT_ROTATED_BUT_FACED))
        rec->normal =
            vec3_select(dot(rec->normal, r->direction) > 0, vec3_negate(rec->normal), rec->normal);
    if (is_made(MISTAKE_POINT_NOT_TRANSLATED))
        rec->p = vec3_select(is_box, vec3_sub(rec->p, block->where.offset), rec->p);
}

/* Whether the ray heads into a box depends on the true normal. */
static inline hit_record with_true_normal(hit_record rec)
{
    rec.normal = outward_normal(production_shape_class, &rec.shape, rec.p, rec.time);
    rec.front_face = integer_of(-1);
    return rec;
}

static inline mask loses_time(const hit_record *rec)
{
    if (is_made(MISTAKE_TIME_LOST_ON_MATTE))
        return rec->mat.kind == MATERIAL_LAMBERTIAN;
    return integer_of(is_made(MISTAKE_TIME_LOST) ? -1 : 0);
}

/* The lanes whose new ray may hit the object that it leaves, anywhere. */
static inline mask forgets_surface(const hit_record *rec)
{
    mask forgets = integer_of(is_made(MISTAKE_SHADOW_ACNE) ? -1 : 0);
    if (is_made(MISTAKE_POINT_NOT_TRANSLATED))
        forgets |= rec->shape.kind == SHAPE_BOX;
    if (any(loses_time(rec))) {
        vec3 moved = vec3_scale(((const sphere *)rec->shape.self)->motion, rec->time);
        forgets |=
            loses_time(rec) & (rec->shape.kind == SHAPE_SPHERE) & (length_squared(moved) > 0);
    }
    return forgets;
}

static inline ray spawn_ray(const hit_record *rec, vec3 direction)
{
    ray r = right_spawn_ray(rec, direction);
    if (leaves_normal_unrotated()) {
        hit_record rotated = with_true_normal(*rec);
        r = right_spawn_ray(&rotated, direction);
    }
    r.leaving = integer_select(forgets_surface(rec), integer_of(NO_OBJECT), r.leaving);
    r.time = real_select(loses_time(rec), real_of(0), r.time);
    return r;
}

#endif
