/* How a ray leaves a surface without hitting it again at once, which would be shadow acne.
 *
 * The book ignores hits nearer than 0.001. A float near 555 is too coarse for that alone, so a ray
 * also remembers the object that it leaves, and whether it heads into it or away. */
#ifndef TRACER_SPAWN_RAY_H
#define TRACER_SPAWN_RAY_H

#include "tracer/hit_record.h"
#include "tracer/world.h"

static inline mask heads_inside(const hit_record *rec, mask passes_through)
{
    mask came_from_inside = ~rec->front_face;
    return rec->shape.is_closed & mask_select(passes_through, rec->front_face, came_from_inside);
}

/* The book's `scattered = ray(rec.p, direction, r_in.time())`. */
static inline ray spawn_ray(const hit_record *rec, vec3 direction)
{
    /* The normal faces the side that the last ray came from. */
    mask passes_through = dot(direction, rec->normal) <= 0;
    return (ray){rec->p, direction, rec->time, rec->object, heads_inside(rec, passes_through)};
}

/* How near a hit may be: the book's ray_t.min. */
static inline real t_min(const world *w)
{
    return real_of(w->t_min);
}

/* The book's "nearest root that lies in the acceptable range", or infinity. `roots` are where the
 * ray's line enters and leaves the object. Every shape is convex, so a ray that heads into it can
 * only meet it on the way out, and one that heads away cannot meet it at all. */
static inline real nearest_root(const world *w, interval roots, const ray *r, integer object)
{
    mask starts_elsewhere = r->leaving != object;
    /* The least t at which each root counts. */
    real never = real_of(INFINITY);
    real enters_from = real_select(starts_elsewhere, t_min(w), never);
    real leaves_from = real_select(r->heads_in, t_min(w), enters_from);
    real way_out = real_select(roots.max >= leaves_from, roots.max, never);
    return real_select(roots.min >= enters_from, roots.min, way_out);
}

#endif
