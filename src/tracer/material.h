/* What a surface does to a ray. */
#ifndef TRACER_MATERIAL_H
#define TRACER_MATERIAL_H

#include "tracer/hit_record.h"
#include "tracer/sampler.h"

typedef enum {
    MATERIAL_LAMBERTIAN,
    MATERIAL_METAL,
    MATERIAL_DIELECTRIC,
    MATERIAL_DIFFUSE_LIGHT,
    MATERIAL_ISOTROPIC,
    MATERIAL_KIND_COUNT
} material_kind;

typedef struct {
    material_kind kind;
    int texture; /* the albedo, or what a light emits */
    union {
        float fuzz;
        float refraction_index; /* inside over outside: below 1 for a bubble in glass */
    };
    float bump_height; /* unless it is 0, the field texture `bump` bends the normal */
    int bump;
} material;

/* The tip of the normal plus a random unit vector: directions follow the cosine law. */
static inline vec3 lambertian_scatter(vec3 normal, vec3 random_unit)
{
    return vec3_add(normal, random_unit);
}

static inline vec3 reflect(vec3 v, vec3 normal)
{
    return vec3_along(v, normal, -2 * dot(v, normal));
}

static inline vec3 metal_scatter(vec3 incoming, vec3 normal, real fuzz, vec3 random_unit)
{
    return vec3_along(reflect(incoming, normal), random_unit, fuzz);
}

/* Christophe Schlick's approximation of the share that is reflected. */
static inline real reflectance(real cosine, real ratio)
{
    real r0 = (1 - ratio) / (1 + ratio), rest = 1 - cosine;
    r0 *= r0;
    return r0 + (1 - r0) * (rest * rest) * (rest * rest) * rest;
}

/* Snell's law. Where it has no solution the ray is totally reflected. */
static inline vec3 dielectric_scatter(vec3 incoming, const hit_record *rec, real index, real random)
{
    real ratio = real_select(rec->front_face, 1 / index, index);
    real cos_theta = real_min(-dot(incoming, rec->normal), real_of(1));
    vec3 perpendicular = vec3_scale(vec3_along(incoming, rec->normal, cos_theta), ratio);
    real parallel_squared = 1 - length_squared(perpendicular);
    vec3 refracted = vec3_along(perpendicular, rec->normal, -real_sqrt(real_abs(parallel_squared)));
    mask reflects = (parallel_squared < 0) | (reflectance(cos_theta, ratio) > random);
    return vec3_select(reflects, reflect(incoming, rec->normal), refracted);
}

/* The unit direction that each lane goes on in. `setting` is its fuzz or refraction index. */
static inline vec3 scatter(integer kind, real setting, vec3 incoming, const hit_record *rec,
                           sampler random, uint32_t dimension)
{
    vec3 random_unit = random_unit_vector(random, dimension);
    vec3 out = lambertian_scatter(rec->normal, random_unit);
    out = vec3_select(kind == MATERIAL_ISOTROPIC, random_unit, out);

    mask is_metal = kind == MATERIAL_METAL, is_glass = kind == MATERIAL_DIELECTRIC;
    if (any(is_metal))
        out =
            vec3_select(is_metal, metal_scatter(incoming, rec->normal, setting, random_unit), out);
    if (any(is_glass)) {
        real choice = random_real(random, dimension);
        out = vec3_select(is_glass, dielectric_scatter(incoming, rec, setting, choice), out);
    }
    return unit_vector(vec3_select(near_zero(out), rec->normal, out));
}

#endif
