/* Glass and water: a ray is either reflected or refracted. */
#ifndef TRACER_MATERIALS_DIELECTRIC_H
#define TRACER_MATERIALS_DIELECTRIC_H

#include "tracer/material.h"

/* The book's ri: the index on the ray's side of the surface, over that on the far side. */
static inline real refraction_ratio(const hit_record *rec)
{
    real index = rec->mat.refraction_index;
    return real_select(rec->front_face, 1 / index, index);
}

static inline real incident_cosine(vec3 v, vec3 normal)
{
    return real_min(-dot(v, normal), real_of(1));
}

/* Snell's law scales the part of a unit direction that lies along the surface by ri. */
static inline vec3 r_out_perp(vec3 v, vec3 normal, real ri)
{
    return vec3_scale(vec3_along(v, normal, incident_cosine(v, normal)), ri);
}

/* The book's ri * sin_theta > 1, squared: that part alone is longer than a unit direction. */
static inline mask cannot_refract(vec3 v, vec3 normal, real ri)
{
    return length_squared(r_out_perp(v, normal, ri)) > 1;
}

static inline vec3 refract(vec3 v, vec3 normal, real ri)
{
    vec3 perp = r_out_perp(v, normal, ri);
    return vec3_along(perp, normal, -real_sqrt(real_abs(1 - length_squared(perp))));
}

/* Christophe Schlick's approximation of the share that is reflected. */
static inline real reflectance(real cosine, real ri)
{
    real r0 = (1 - ri) / (1 + ri), rest = 1 - cosine;
    r0 *= r0;
    return r0 + (1 - r0) * (rest * rest) * (rest * rest) * rest;
}

static inline scatter_record dielectric_scatter(const ray *r_in, const hit_record *rec,
                                                const sampler *random)
{
    vec3 v = r_in->direction, normal = rec->normal;
    real ri = refraction_ratio(rec);
    real reflected_share = reflectance(incident_cosine(v, normal), ri);
    mask reflects =
        cannot_refract(v, normal, ri) | (reflected_share > random_real(random, DRAW_SCATTER));
    vec3 direction = vec3_select(reflects, reflect(v, normal), refract(v, normal, ri));
    return (scatter_record){rgb(1, 1, 1), direction};
}

static const material_class dielectric_class = {"dielectric", .scatter = dielectric_scatter};

#endif
