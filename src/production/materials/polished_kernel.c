/* A matte surface under a clear coat. Compiled once for each instruction set.
 *
 * The coat is made of tiny mirrors, or facets, whose slopes follow the GGX distribution of Walter
 * and others (2007). A ray meets one of them at random. Whatever that facet does not reflect into
 * the open goes to the matte base, so no light is lost or gained at any angle or roughness.
 *
 * Directions here are in the surface's own frame, where z is the normal. */
#include "production/materials/materials.h"

enum { DRAW_FACET = DRAW_SPARE, DRAW_LAYER = DRAW_SPARE + 2 };

/* The coat at one hit, as one ray sees it. */
typedef struct {
    onb frame;
    vec3 to_eye;
    real alpha; /* GGX's width: the roughness squared, as in other renderers */
    real index;
    real base_brightness;
} coat;

static inline vec3 in_frame(const onb *frame, vec3 v)
{
    return (vec3){dot(v, frame->u), dot(v, frame->v), dot(v, frame->w)};
}

static inline coat coat_at(const hit_record *rec, vec3 incoming)
{
    const float narrowest = 0.001f; /* that floats can resolve */
    real roughness = rec->mat.fuzz, index = rec->mat.refraction_index;
    real alpha = real_max(roughness * roughness, real_of(narrowest));
    coat c = {.frame = onb_around(rec->normal),
              .alpha = real_select(roughness > 0, alpha, real_of(0)),
              .index = real_select(index > 0, index, real_of(1.5f)),
              .base_brightness = largest_part(vec3_abs(rec->mat.texture_color))};
    c.to_eye = in_frame(&c.frame, vec3_negate(incoming));
    c.to_eye.z = real_max(c.to_eye.z, real_of(1e-4f)); /* a smoothed normal may face away */
    return c;
}

/* Fresnel's equations for unpolarised light, where the book has Schlick's approximation. */
static inline real fresnel(real cosine, real index)
{
    real c = real_clamp(cosine, 1e-6f, 1), squared = index * index;
    real g = real_sqrt((squared - 1) + c * c);
    real across = (c - g) / (c + g), along = (squared * c - g) / (squared * c + g);
    return 0.5f * (across * across + along * along);
}

/* In Smith's model, the share of the facets that can be seen is 2 cosine / (cosine + this). */
static inline real smith_root(const coat *c, real cosine)
{
    real alpha_squared = c->alpha * c->alpha;
    return real_sqrt(alpha_squared + (1 - alpha_squared) * (cosine * cosine));
}

/* The share of a ray that a facet reflects along `out`, and that no other facet then blocks. */
static inline real reflected_share(const coat *c, vec3 facet, vec3 out)
{
    real eye_z = c->to_eye.z, eye_root = smith_root(c, eye_z);
    real unblocked = out.z * (eye_z + eye_root) / (eye_z * smith_root(c, out.z) + out.z * eye_root);
    real share = fresnel(dot(c->to_eye, facet), c->index) * real_min(unblocked, real_of(1));
    return real_select(out.z > 0, share, real_of(0));
}

static inline vec3 stretched(const coat *c, vec3 v)
{
    return unit_vector((vec3){c->alpha * v.x, c->alpha * v.y, v.z});
}

/* One of the facets that the eye sees, by the spherical caps of Dupuy and Benyoub (2023). */
static inline vec3 random_facet(const coat *c, const sampler *random)
{
    unit_square pair = random_pair(random, DRAW_FACET);
    vec3 eye = stretched(c, c->to_eye);
    real height = (1 - pair.x) * (1 + eye.z), z = height - eye.z;
    real radius = real_sqrt(real_max(1 - z * z, real_of(0)));
    circle_point around = point_on_circle(pair.y);
    return stretched(c, (vec3){radius * around.x + eye.x, radius * around.y + eye.y, height});
}

/* The density of the directions in which such facets reflect. A smooth coat has none. */
static inline real reflection_pdf(const coat *c, vec3 facet)
{
    real alpha_squared = c->alpha * c->alpha;
    real spread = facet.x * facet.x + facet.y * facet.y + alpha_squared * (facet.z * facet.z);
    real eye_z = c->to_eye.z;
    real pdf = alpha_squared / (2 * PI * (spread * spread) * (eye_z + smith_root(c, eye_z)));
    return real_select(c->alpha > 0, pdf, real_of(0));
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
    mask follows_coat;
} encounter;

static inline encounter meet_coat(const coat *c, const sampler *random)
{
    vec3 facet = random_facet(c, random);
    encounter met = {.reflected = reflect(vec3_negate(c->to_eye), facet)};
    met.share = reflected_share(c, facet, met.reflected);
    /* Half of a pair, because only pairs are spread evenly by --sampler lattice. */
    met.follows_coat = random_pair(random, DRAW_LAYER).x * light_sent_on(c, met.share) < met.share;
    return met;
}

static scatter_record polished_scatter(const ray *r_in, const hit_record *rec,
                                       const sampler *random)
{
    coat c = coat_at(rec, r_in->direction);
    encounter met = meet_coat(&c, random);
    real base_scale = 1 / real_max(c.base_brightness, real_of(1e-20f));
    color hue =
        vec3_select(met.follows_coat, rgb(1, 1, 1), vec3_scale(rec->mat.texture_color, base_scale));
    vec3 out = vec3_select(met.follows_coat, met.reflected, random_cosine_direction(random));
    return (scatter_record){vec3_scale(hue, light_sent_on(&c, met.share)),
                            onb_transform(c.frame, out)};
}

static inline vec3 facet_toward(const coat *c, vec3 out)
{
    return unit_vector(vec3_add(c->to_eye, out));
}

/* Close to the density with which scatter() picks `out`. It need not be exact: it only shares the
 * light between shadow rays and scattered ones, and their two shares always add up to 1. */
static inline real blended_pdf(const coat *c, real of_coat, vec3 out)
{
    real usual_share = fresnel(c->to_eye.z, c->index);
    real coat_chance = real_min(usual_share / light_sent_on(c, usual_share), real_of(0.95f));
    real pdf = coat_chance * of_coat + (1 - coat_chance) * out.z * (1 / PI);
    return real_select(out.z > 0, pdf, real_of(0));
}

static material_value polished_value(const ray *r_in, const hit_record *rec, vec3 direction,
                                     const sampler *random)
{
    coat c = coat_at(rec, r_in->direction);
    vec3 out = in_frame(&c.frame, direction), facet = facet_toward(&c, out);
    real of_coat = reflection_pdf(&c, facet), pdf = blended_pdf(&c, of_coat, out);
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
    vec3 out = in_frame(&c.frame, scattered);
    mask is_mirrored = (c.alpha == 0) & (rec->mat.kind == (int)MATERIAL_POLISHED);
    if (any(is_mirrored))
        is_mirrored &= meet_coat(&c, random).follows_coat;
    real pdf = blended_pdf(&c, reflection_pdf(&c, facet_toward(&c, out)), out);
    return real_select(is_mirrored, real_of(0), pdf);
}

const material_class polished_class = {"polished", .scatter = polished_scatter,
                                       .value = polished_value,
                                       .scattered_pdf = polished_scattered_pdf};
