/* The book's world.hit(): which object a ray meets first, and where. */
#ifndef TRACER_WORLD_HIT_H
#define TRACER_WORLD_HIT_H

#include "tracer/shapes/constant_medium.h"
#include "tracer/spawn_ray.h"

/* The book's closest_so_far, and the object that lies there. */
typedef struct closest_hit {
    real t;
    integer object;
} closest_hit;

static inline closest_hit no_hit(void)
{
    return (closest_hit){real_of(INFINITY), integer_of(NO_OBJECT)};
}

/* A tie goes to the lower number, so that the order of the tests cannot change the picture. */
static inline void keep_closer(closest_hit *closest, real t, integer object)
{
    mask wins_tie = (t == closest->t) & (object < closest->object);
    mask is_closer = (t < closest->t) | wins_tie;
    closest->t = real_select(is_closer, t, closest->t);
    closest->object = integer_select(is_closer, object, closest->object);
}

/* Where the ray's line enters and leaves one object. */
static inline interval object_roots(const world *w, int object, const ray *r)
{
    shape s;
    read_row(&s, sizeof s, &w->shapes, object); /* the same shape in every lane */
    return class_of(w, &s)->hit(s.self, r);
}

static inline void object_hit(const world *w, int object, const ray *r, closest_hit *closest)
{
    real t = nearest_root(w, object_roots(w, object, r), r, integer_of(object));
    keep_closer(closest, t, integer_of(object));
}

/* The book's hittable_list::hit. */
static inline void list_hit(const world *w, const ray *r, closest_hit *closest)
{
    for (int i = 0; i < w->listed_count; i++)
        object_hit(w, w->listed[i], r, closest);
}

/* Section 3.7, the book's bvh_node::hit. A ray that misses a box misses all that is in it. */
// NOLINTNEXTLINE(misc-no-recursion)
static inline void bvh_hit(const world *w, const bvh_node *node, const ray *r, vec3 inverse,
                           closest_hit *closest)
{
    aabb bbox = aabb_expand(bvh_item_box(&node->item), rounding_margin(r->origin));
    interval in_box = aabb_hit(bbox, r->origin, inverse);
    in_box = interval_overlap(in_box, (interval){real_of(0), closest->t});
    if (!any(in_box.min <= in_box.max))
        return;
    if (node->left) {
        bvh_hit(w, node->left, r, inverse, closest);
        bvh_hit(w, node->right, r, inverse, closest);
    } else {
        object_hit(w, node->item.object, r, closest);
    }
}

/* The part of a ray that lies in volume number i. The ray may start inside. */
static inline interval inside_volume(const world *w, int i, const ray *r)
{
    interval inside = class_of(w, &w->boundaries[i])->hit(w->boundaries[i].self, r);
    return (interval){real_max(inside.min, t_min(w)), inside.max};
}

/* Chapter 9. Smoke may scatter a ray before it reaches the closest surface. */
static inline void volumes_hit(const world *w, const ray *r, const sampler *random,
                               closest_hit *closest)
{
    for (int i = 0; i < w->volume_count; i++) {
        interval inside = inside_volume(w, i, r);
        if (!any(inside.min < real_min(inside.max, closest->t)))
            continue;
        real chance = random_real(random, DRAW_MEDIUM + (uint32_t)i);
        real t = constant_medium_hit(inside, w->volumes[i].density, chance);
        keep_closer(closest, t, integer_of(w->volumes[i].object));
    }
}

static inline closest_hit surfaces_hit(const world *w, const ray *r)
{
    closest_hit closest = no_hit();
    list_hit(w, r, &closest);
    if (w->tree)
        bvh_hit(w, w->tree, r, inverse_direction(r->direction), &closest);
    return closest;
}

/* Media need random numbers, so this takes the path's key and how many bounces it has had. */
static inline closest_hit world_hit(const world *w, const ray *r, path_key key, int depth)
{
    closest_hit closest = surfaces_hit(w, r);
    sampler random = sampler_at(key, depth, NULL);
    volumes_hit(w, r, &random, &closest);
    return closest;
}

static inline void record_surface(const world *w, const ray *r, closest_hit closest,
                                  hit_record *rec)
{
    /* Each lane gets the shape and the material of its own object. */
    read_rows(&rec->shape, sizeof rec->shape, &w->shapes, closest.object);
    read_rows(&rec->mat, sizeof rec->mat, &w->materials, closest.object);
    rec->object = closest.object;
    rec->time = r->time;
    rec->t = closest.t;
    rec->p = ray_at(r, rec->t);
    set_face_normal(rec, r, outward_normal(w->other_shape_class, &rec->shape, rec->p, r->time));
}

/* Fills in the record, as each of the book's hit() functions ends by doing. */
static inline void record_hit(const world *w, const ray *r, closest_hit closest, hit_record *rec)
{
    record_surface(w, r, closest, rec);
    if (any(rec->mat.texture != NO_TEXTURE))
        look_up_textures(w, rec);
}

#endif
