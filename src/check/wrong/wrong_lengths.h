/* Part of wrong_paths.c. The lesson's directions have length 1, and the book's have any length.
 * Where a mistake depends on that, these functions give rays the lengths that the book's have. */
#ifndef CHECK_WRONG_WRONG_LENGTHS_H
#define CHECK_WRONG_WRONG_LENGTHS_H

#include "check/mistakes/mistakes.h"
#include "tracer/ray_color.h"

static inline bool sky_takes_any_length(void)
{
    return is_made(MISTAKE_SKY_NOT_UNIT) || is_made(MISTAKE_SKY_NOT_UNIT_NO_LENS) ||
           is_made(MISTAKE_SKY_NOT_UNIT_NEAR) || is_made(MISTAKE_SKY_NOT_UNIT_NO_FUZZ);
}

static inline bool refract_alone_takes_any_length(void)
{
    return is_made(MISTAKE_REFRACT_ALONE_NOT_UNIT) ||
           is_made(MISTAKE_REFRACT_ALONE_NOT_UNIT_NO_LENS);
}

static inline bool glass_takes_any_length(void)
{
    return is_made(MISTAKE_REFRACT_NOT_UNIT) || is_made(MISTAKE_REFRACT_NOT_UNIT_NO_LENS) ||
           is_made(MISTAKE_REFRACT_NOT_UNIT_NEAR) || refract_alone_takes_any_length();
}

/* The last two make directions so long that the book's least t of 0.001 skips real hits. */
static inline bool keeps_lengths(void)
{
    return sky_takes_any_length() || glass_takes_any_length() ||
           is_made(MISTAKE_RAY_LENGTH_IGNORED) || is_made(MISTAKE_NORMAL_NOT_UNIT) ||
           is_made(MISTAKE_TARGET_AS_DIRECTION);
}

static inline real length_of(const ray *r)
{
    return real_sqrt(length_squared(r->direction));
}

static inline ray stretched(const ray *r, real by)
{
    return (ray){r->origin, vec3_scale(r->direction, by), r->time, r->leaving, r->heads_in};
}

/* The book's direction reaches from the lens to the viewport. */
static inline ray get_ray(const viewport *view, integer i, integer j, const sampler *random)
{
    ray r = right_get_ray(view, i, j, random);
    if (!keeps_lengths())
        return r;
    vec3 ahead = cross(vec3_of(view->pixel_delta_u), vec3_of(view->pixel_delta_v));
    return stretched(&r, dot(vec3_of(view->upper_left), ahead) / dot(r.direction, ahead));
}

static inline vec3 unit_direction(vec3 direction, const hit_record *rec)
{
    if (keeps_lengths())
        return vec3_select(near_zero(direction), rec->normal, direction);
    return right_unit_direction(direction, rec);
}

static inline color background_color(const background *behind, vec3 direction)
{
    if (keeps_lengths() && !sky_takes_any_length())
        direction = unit_vector(direction);
    return right_background_color(behind, direction);
}

static inline scatter_record scatter(const ray *r_in, const hit_record *rec, const sampler *random)
{
    ray r = *r_in;
    if (keeps_lengths() && !glass_takes_any_length())
        r.direction =
            vec3_select(rec->mat.kind == MATERIAL_METAL, r.direction, unit_vector(r.direction));
    return right_scatter(&r, rec, random);
}

/* Of the shapes, only the sphere relies on a length of 1. */
static inline interval sphere_roots(const void *self, const ray *r)
{
    if (!keeps_lengths())
        return right_sphere_hit(self, r);
    real shrink = 1 / length_of(r);
    ray unit = stretched(r, shrink);
    interval distances = right_sphere_hit(self, &unit);
    return (interval){distances.min * shrink, distances.max * shrink};
}

static inline void volumes_hit(const world *w, const ray *r, const sampler *random,
                               closest_hit *closest)
{
    if (!keeps_lengths() || is_made(MISTAKE_RAY_LENGTH_IGNORED)) {
        right_volumes_hit(w, r, random, closest);
        return;
    }
    real length = length_of(r);
    ray unit = stretched(r, 1 / length);
    closest->t *= length;
    right_volumes_hit(w, &unit, random, closest);
    closest->t /= length;
}

#endif
