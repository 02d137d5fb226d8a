/* Part of wrong_paths.c: how rays scatter. */
#ifndef CHECK_WRONG_WRONG_MATERIALS_H
#define CHECK_WRONG_WRONG_MATERIALS_H

#include "check/wrong/wrong_lengths.h"

static inline vec3 random_unit_vector(const sampler *random, uint32_t purpose)
{
    vec3 v = right_random_unit_vector(random, purpose);
    return is_made(MISTAKE_RANDOM_POSITIVE) ? vec3_max(v, vec3_negate(v)) : v;
}

/* The largest of three uniform numbers is distributed as the radius of a point in a ball is. */
static inline vec3 random_offset(const sampler *random, bool is_in_ball)
{
    vec3 v = random_unit_vector(random, DRAW_SCATTER);
    if (!is_in_ball)
        return v;
    real radius = real_of(0);
    for (uint32_t i = 0; i < 3; i++)
        radius = real_max(radius, random_real(random, DRAW_SPARE + i));
    return vec3_scale(v, radius);
}

static inline scatter_record lambertian_scatter(const ray *r_in, const hit_record *rec,
                                                const sampler *random)
{
    scatter_record result = right_lambertian_scatter(r_in, rec, random);
    if (is_made(CHOICE_DIFFUSE_IN_BALL) || is_made(CHOICE_BOTH_IN_BALL))
        result.direction = vec3_add(rec->normal, random_offset(random, true));
    if (is_made(CHOICE_UNIFORM_DENSITY)) { /* cosine / pi over 1 / (2 pi) */
        real cosine = dot(unit_vector(result.direction), rec->normal);
        result.attenuation =
            vec3_scale(result.attenuation, real_select(cosine > 0, 2 * cosine, real_of(0)));
    }
    if (is_made(MISTAKE_TARGET_AS_DIRECTION))
        result.direction = vec3_add(result.direction, rec->p);
    return result;
}

static inline vec3 reflect(vec3 v, vec3 normal)
{
    if (is_made(MISTAKE_REFLECT_HALVED))
        return vec3_along(v, normal, -dot(v, normal));
    return right_reflect(v, normal);
}

/* The book normalises its reflection, which the lesson has no need to. */
static inline scatter_record metal_scatter(const ray *r_in, const hit_record *rec,
                                           const sampler *random)
{
    bool is_in_ball = is_made(CHOICE_FUZZ_IN_BALL) || is_made(CHOICE_BOTH_IN_BALL);
    if (!is_in_ball && !keeps_lengths() && !is_made(MISTAKE_REFLECT_HALVED))
        return right_metal_scatter(r_in, rec, random);

    real fuzz = rec->mat.fuzz;
    vec3 reflected = reflect(r_in->direction, rec->normal);
    vec3 direction = vec3_along(unit_vector(reflected), random_offset(random, is_in_ball), fuzz);
    if (is_made(MISTAKE_SKY_NOT_UNIT_NO_FUZZ))
        direction = reflected;
    /* It runs along the surface, and rounding decides if it is absorbed. A coin is less biased than
     * our floats are. */
    if (is_made(MISTAKE_REFLECT_HALVED))
        direction =
            vec3_along(direction, rec->normal,
                       real_copysign(real_of(1e-4f), random_real(random, DRAW_SPARE + 3) - 0.5f));
    mask is_reflected = dot(direction, rec->normal) > 0;
    return (scatter_record){vec3_select(is_reflected, rec->mat.texture_color, black()), direction};
}

/* The lesson's shorter test holds only for unit vectors. */
static inline mask cannot_refract(vec3 v, vec3 normal, real ri)
{
    if (!keeps_lengths())
        return right_cannot_refract(v, normal, ri);
    real cosine = incident_cosine(v, normal);
    return ri * ri * (1 - cosine * cosine) > 1;
}

static inline scatter_record dielectric_scatter(const ray *r_in, const hit_record *rec,
                                                const sampler *random)
{
    if (!refract_alone_takes_any_length())
        return right_dielectric_scatter(r_in, rec, random);
    ray unit = stretched(r_in, 1 / length_of(r_in));
    scatter_record result = right_dielectric_scatter(&unit, rec, random);
    mask refracts = dot(result.direction, rec->normal) < 0;
    result.direction = vec3_select(
        refracts, refract(r_in->direction, rec->normal, refraction_ratio(rec)), result.direction);
    return result;
}

static inline real reflectance(real cosine, real ri)
{
    if (!is_made(MISTAKE_SCHLICK_UNSQUARED))
        return right_reflectance(cosine, ri);
    real r0 = (1 - ri) / (1 + ri), rest = 1 - cosine;
    return r0 + (1 - r0) * (rest * rest) * (rest * rest) * rest;
}

#endif
