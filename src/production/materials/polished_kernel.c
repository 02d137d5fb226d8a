/* A matte surface under a clear coat. Compiled once for each instruction set.
 *
 * A ray meets one of the coat's facets at random. Whatever that facet does not reflect into the
 * open goes to the matte base, so no light is lost or gained at any angle or roughness. The
 * material's `fuzz` is the roughness of the coat. */
#include "production/materials/materials.h"
#include "production/materials/microfacets.h"

/* The coat at one hit, as one ray sees it. */
typedef struct {
    microfacets top;
    real base_brightness;
} coat;

static inline coat coat_at(const hit_record *rec, vec3 incoming)
{
    real index = rec->mat.refraction_index;
    return (coat){
        microfacets_at(rec, incoming, rec->mat.fuzz, real_select(index > 0, index, real_of(1.5f))),
        largest_part(vec3_abs(rec->mat.texture_color))};
}

/* The share of a ray that a facet reflects along `out`, and that no other facet then blocks. */
static inline real reflected_share(const coat *c, vec3 facet, vec3 out)
{
    real eye_z = c->top.to_eye.z, eye_root = smith_root(&c->top, eye_z);
    real unblocked =
        out.z * (eye_z + eye_root) / (eye_z * smith_root(&c->top, out.z) + out.z * eye_root);
    real share = fresnel(dot(c->top.to_eye, facet), c->top.index) * real_min(unblocked, real_of(1));
    return real_select(out.z > 0, share, real_of(0));
}

/* A path follows the coat or the base in proportion to the light that each sends on. So the
 * reflections in dark wood get more rays than Fresnel's 4%. */
static inline real light_sent_on(const coat *c, real share)
{
    return real_max(share + (1 - share) * c->base_brightness, real_of(1e-20f));
}

/* What becomes of a ray at the facet that it meets. */
typedef struct {
    vec3 reflected;
    real share;
} encounter;

static inline encounter meet_coat(const coat *c, const sampler *random)
{
    vec3 facet = random_facet(&c->top, random);
    encounter met = {.reflected = reflect(vec3_negate(c->top.to_eye), facet)};
    met.share = reflected_share(c, facet, met.reflected);
    return met;
}

static inline real coat_chance_of(const coat *c, const encounter *met)
{
    return met->share / light_sent_on(c, met->share);
}

/* For a pair whose x has chosen the base. What is left of it is still uniform, and so the samples
 * that reach the base are as evenly spread as all of them were. */
static inline vec3 leaving_base(unit_square pair, real coat_chance)
{
    real rest = (pair.x - coat_chance) / real_max(1 - coat_chance, real_of(1e-20f));
    real radius_squared = real_clamp(rest, 0, 1 - 0x1p-24f), radius = real_sqrt(radius_squared);
    circle_point around = point_on_circle(pair.y);
    return (vec3){radius * around.x, radius * around.y, real_sqrt(1 - radius_squared)};
}

static scatter_record polished_scatter(const ray *r_in, const hit_record *rec,
                                       const sampler *random)
{
    coat c = coat_at(rec, r_in->direction);
    encounter met = meet_coat(&c, random);
    unit_square pair = random_pair(random, DRAW_LAYER);
    real coat_chance = coat_chance_of(&c, &met);
    mask follows_coat = pair.x < coat_chance;
    real base_scale = 1 / real_max(c.base_brightness, real_of(1e-20f));
    color hue =
        vec3_select(follows_coat, rgb(1, 1, 1), vec3_scale(rec->mat.texture_color, base_scale));
    vec3 out = vec3_select(follows_coat, met.reflected, leaving_base(pair, coat_chance));
    return (scatter_record){vec3_scale(hue, light_sent_on(&c, met.share)),
                            onb_transform(c.top.frame, out)};
}

static inline vec3 facet_toward(const coat *c, vec3 out)
{
    return unit_vector(vec3_add(c->top.to_eye, out));
}

/* Close to the density with which scatter() picks `out`. It need not be exact: it only shares the
 * light between shadow rays and scattered ones, and their two shares always add up to 1. */
static inline real blended_pdf(const coat *c, real of_coat, vec3 out)
{
    real usual_share = fresnel(c->top.to_eye.z, c->top.index);
    real coat_chance = real_min(usual_share / light_sent_on(c, usual_share), real_of(0.95f));
    real pdf = coat_chance * of_coat + (1 - coat_chance) * out.z * (1 / PI);
    return real_select(out.z > 0, pdf, real_of(0));
}

static material_value polished_value(const ray *r_in, const hit_record *rec, vec3 direction,
                                     const sampler *random)
{
    coat c = coat_at(rec, r_in->direction);
    vec3 out = in_frame(&c.top.frame, direction), facet = facet_toward(&c, out);
    real of_coat = reflection_pdf(&c.top, facet), pdf = blended_pdf(&c, of_coat, out);
    real of_base = (1 - meet_coat(&c, random).share) * out.z * (1 / PI);
    color reflected = vec3_along(grey(of_coat * reflected_share(&c, facet, out)),
                                 rec->mat.texture_color, of_base);
    return (material_value){vec3_select(pdf > 0, vec3_scale(reflected, 1 / pdf), black()), pdf};
}

/* 0 off a smooth coat, as no shadow ray could go that way. */
static real polished_scattered_pdf(const ray *r_in, const hit_record *rec, vec3 scattered,
                                   const sampler *random)
{
    coat c = coat_at(rec, r_in->direction);
    vec3 out = in_frame(&c.top.frame, scattered);
    mask is_mirrored = (c.top.alpha == 0) & (rec->mat.kind == (int)MATERIAL_POLISHED);
    if (any(is_mirrored)) {
        encounter met = meet_coat(&c, random);
        is_mirrored &= random_pair(random, DRAW_LAYER).x < coat_chance_of(&c, &met);
    }
    real pdf = blended_pdf(&c, reflection_pdf(&c.top, facet_toward(&c, out)), out);
    return real_select(is_mirrored, real_of(0), pdf);
}

const material_class polished_class = {"polished", .scatter = polished_scatter,
                                       .value = polished_value,
                                       .scattered_pdf = polished_scattered_pdf};
