/* A rough surface as tiny mirrors, or facets, whose slopes follow the GGX distribution of Walter
 * and others (2007). Directions here are in the surface's own frame, where z is the normal. */
#ifndef PRODUCTION_MATERIALS_MICROFACETS_H
#define PRODUCTION_MATERIALS_MICROFACETS_H

#include "tracer/material.h"
#include "tracer/third_book/onb.h"

enum { DRAW_FACET = DRAW_SPARE, DRAW_LAYER = DRAW_SPARE + 2 };

/* The surface at one hit, as one ray sees it. */
typedef struct {
    onb frame;
    vec3 to_eye;
    real alpha; /* GGX's width: the roughness squared, as in other renderers */
    real index; /* the far side's, over the eye's side's */
} microfacets;

static inline vec3 in_frame(const onb *frame, vec3 v)
{
    return (vec3){dot(v, frame->u), dot(v, frame->v), dot(v, frame->w)};
}

static inline microfacets microfacets_at(const hit_record *rec, vec3 incoming, real roughness,
                                         real index)
{
    const float narrowest = 0.001f; /* that floats can resolve */
    real alpha = real_max(roughness * roughness, real_of(narrowest));
    microfacets m = {.frame = onb_around(rec->normal),
                     .alpha = real_select(roughness > 0, alpha, real_of(0)),
                     .index = index};
    m.to_eye = in_frame(&m.frame, vec3_negate(incoming));
    m.to_eye.z = real_max(m.to_eye.z, real_of(1e-4f)); /* a smoothed normal may face away */
    return m;
}

/* Fresnel's equations for unpolarised light, where the book has Schlick's approximation. */
static inline real fresnel(real cosine, real index)
{
    real c = real_clamp(cosine, 1e-6f, 1), squared = index * index;
    real g = real_sqrt(real_max((squared - 1) + c * c, real_of(0))); /* 0 if all is reflected */
    real across = (c - g) / (c + g), along = (squared * c - g) / (squared * c + g);
    return 0.5f * (across * across + along * along);
}

/* In Smith's model, the share of the facets that can be seen is 2 cosine / (cosine + this). */
static inline real smith_root(const microfacets *m, real cosine)
{
    real alpha_squared = m->alpha * m->alpha;
    return real_sqrt(alpha_squared + (1 - alpha_squared) * (cosine * cosine));
}

static inline vec3 stretched(const microfacets *m, vec3 v)
{
    return unit_vector((vec3){m->alpha * v.x, m->alpha * v.y, v.z});
}

/* One of the facets that the eye sees, by the spherical caps of Dupuy and Benyoub (2023). */
static inline vec3 random_facet(const microfacets *m, const sampler *random)
{
    unit_square pair = random_pair(random, DRAW_FACET);
    vec3 eye = stretched(m, m->to_eye);
    real height = (1 - pair.x) * (1 + eye.z), z = height - eye.z;
    real radius = real_sqrt(real_max(1 - z * z, real_of(0)));
    circle_point around = point_on_circle(pair.y);
    return stretched(m, (vec3){radius * around.x + eye.x, radius * around.y + eye.y, height});
}

/* The density of the directions in which such facets reflect. A smooth surface has none. */
static inline real reflection_pdf(const microfacets *m, vec3 facet)
{
    real alpha_squared = m->alpha * m->alpha;
    real spread = facet.x * facet.x + facet.y * facet.y + alpha_squared * (facet.z * facet.z);
    real eye_z = m->to_eye.z;
    real pdf = alpha_squared / (2 * PI * (spread * spread) * (eye_z + smith_root(m, eye_z)));
    return real_select(m->alpha > 0, pdf, real_of(0));
}

#endif
