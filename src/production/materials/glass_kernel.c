/* Smooth or frosted glass. Compiled once for each instruction set.
 *
 * A ray meets one facet at random, which reflects or refracts it. If it then heads for the wrong
 * side of the surface it would meet more facets. It is mirrored to the right side instead, so no
 * light is lost at any roughness.
 *
 * Its `fuzz` is the roughness. By the time it scatters, media.h has made its `refraction_index`
 * that of the far side of the surface over that of the ray's side. */
#include "production/materials/materials.h"
#include "production/materials/microfacets.h"

static inline microfacets glass_at(const hit_record *rec, vec3 incoming)
{
    real index = rec->mat.refraction_index;
    mask bends = real_abs(index - 1) > 0.001f; /* enough for floats to resolve the blur */
    return microfacets_at(rec, incoming, real_select(bends, rec->mat.fuzz, real_of(0)), index);
}

static scatter_record glass_scatter(const ray *r_in, const hit_record *rec, const sampler *random)
{
    microfacets m = glass_at(rec, r_in->direction);
    vec3 facet = xyz(0, 0, 1), in = vec3_negate(m.to_eye);
    if (any(m.alpha > 0))
        facet = vec3_select(m.alpha > 0, random_facet(&m, random), facet);
    mask reflects = random_real(random, DRAW_LAYER) < fresnel(dot(m.to_eye, facet), m.index);
    vec3 out = vec3_select(reflects, reflect(in, facet), refract(in, facet, 1 / m.index));
    out.z = real_select(reflects, real_abs(out.z), -real_abs(out.z));
    return (scatter_record){
        rgb(1, 1, 1), vec3_select(m.index == 1, r_in->direction, onb_transform(m.frame, out))};
}

/* The density with which facets send a ray along `out`, by reflection or else by refraction. */
static inline real facets_pdf(const microfacets *m, vec3 out, mask reflects)
{
    vec3 sum = vec3_along(m->to_eye, out, real_select(reflects, real_of(1), m->index));
    real squared = real_max(length_squared(sum), real_of(1e-12f));
    vec3 facet = vec3_scale(sum, real_copysign(1 / real_sqrt(squared), sum.z));
    real eye_cosine = dot(m->to_eye, facet), out_cosine = dot(out, facet);
    real share = fresnel(eye_cosine, m->index);
    /* How much more refraction crowds the directions together than reflection does. */
    real crowding = -4 * eye_cosine * out_cosine * (m->index * m->index) / squared;
    real pdf = reflection_pdf(m, facet) * real_select(reflects, share, (1 - share) * crowding);
    return real_select((eye_cosine > 0) & (pdf > 0), pdf, real_of(0));
}

/* 0 for smooth glass, as no shadow ray could go its way. */
static real glass_pdf(const ray *r_in, const hit_record *rec, vec3 direction, const sampler *random)
{
    (void)random;
    if (!any(rec->mat.fuzz > 0))
        return real_of(0);
    microfacets m = glass_at(rec, r_in->direction);
    vec3 out = in_frame(&m.frame, direction), mirrored = {out.x, out.y, -out.z};
    return facets_pdf(&m, out, out.z > 0) + facets_pdf(&m, mirrored, out.z > 0);
}

static material_value glass_value(const ray *r_in, const hit_record *rec, vec3 direction,
                                  const sampler *random)
{
    return (material_value){rgb(1, 1, 1), glass_pdf(r_in, rec, direction, random)};
}

const material_class glass_class = {"glass", .scatter = glass_scatter, .value = glass_value,
                                    .scattered_pdf = glass_pdf};
