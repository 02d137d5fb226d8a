/* The steps of *In One Weekend* that it later replaces, in its order. The Next Week uses none of
 * them. Section numbers in this file are the first book's. */
#ifndef TRACER_FIRST_BOOK_MATERIALS_H
#define TRACER_FIRST_BOOK_MATERIALS_H

#include "tracer/materials/dielectric.h"

/* Section 6.1. There are no bounces yet: a surface shows its normal, mapped onto 0 to 1. */
static inline color normal_as_color(const hit_record *rec)
{
    return vec3_scale(vec3_add(rec->normal, rgb(1, 1, 1)), real_of(0.5f));
}

static const material_class normals_class = {"normals", .emitted = normal_as_color};

/* Section 9.1. Every direction above the surface is as likely. lambertian.h has the next step. */
static inline scatter_record hemisphere_scatter(const ray *r_in, const hit_record *rec,
                                                const sampler *random)
{
    (void)r_in;
    vec3 direction = random_on_hemisphere(rec->normal, random, DRAW_SCATTER);
    return (scatter_record){rec->mat.texture_color, direction};
}

static const material_class hemisphere_class = {"hemisphere", .scatter = hemisphere_scatter,
                                                .pdf = &hemisphere_pdf};

/* Section 11.2. Glass that follows Snell's law, and never reflects. */
static inline scatter_record always_refract(const ray *r_in, const hit_record *rec,
                                            const sampler *random)
{
    (void)random;
    vec3 refracted = refract(r_in->direction, rec->normal, refraction_ratio(rec));
    return (scatter_record){rgb(1, 1, 1), refracted};
}

static const material_class always_refracting_class = {"always_refracting",
                                                       .scatter = always_refract};

/* Section 11.3. It reflects where Snell's law has no solution. dielectric.h adds Schlick's share.
 */
static inline scatter_record reflect_if_it_must(const ray *r_in, const hit_record *rec,
                                                const sampler *random)
{
    (void)random;
    vec3 v = r_in->direction, normal = rec->normal;
    real ri = refraction_ratio(rec);
    vec3 direction =
        vec3_select(cannot_refract(v, normal, ri), reflect(v, normal), refract(v, normal, ri));
    return (scatter_record){rgb(1, 1, 1), direction};
}

static const material_class totally_reflecting_class = {"totally_reflecting",
                                                        .scatter = reflect_if_it_must};

#endif
