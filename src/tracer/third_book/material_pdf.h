/* The third book's densities of directions that a material can scatter with. pdf.h uses them, and
 * the Next Week needs neither file. Section numbers here are the third book's. */
#ifndef TRACER_THIRD_BOOK_MATERIAL_PDF_H
#define TRACER_THIRD_BOOK_MATERIAL_PDF_H

#include "tracer/sampler.h"
#include "tracer/third_book/onb.h"

/* The book's class `pdf`. Directions have length 1, and densities are per unit of solid angle. */
typedef struct {
    real (*value)(vec3 normal, vec3 direction);
    vec3 (*generate)(vec3 normal, const sampler *random);
} material_pdf;

/* Section 10.1. Every direction is as likely. */
static inline real sphere_pdf_value(vec3 normal, vec3 direction)
{
    (void)normal, (void)direction;
    return real_of(1 / (4 * PI));
}

static inline vec3 sphere_pdf_generate(vec3 normal, const sampler *random)
{
    (void)normal;
    return random_unit_vector(random, DRAW_SCATTER);
}

static const material_pdf sphere_pdf = {sphere_pdf_value, sphere_pdf_generate};

/* Section 6.3. Every direction above the surface is as likely. */
static inline real hemisphere_pdf_value(vec3 normal, vec3 direction)
{
    return real_select(dot(direction, normal) > 0, real_of(1 / (2 * PI)), real_of(0));
}

static inline vec3 hemisphere_pdf_generate(vec3 normal, const sampler *random)
{
    return random_on_hemisphere(normal, random, DRAW_SCATTER);
}

static const material_pdf hemisphere_pdf = {hemisphere_pdf_value, hemisphere_pdf_generate};

/* Section 7.3. About the z axis: a random point of the unit disk, lifted onto the hemisphere. */
static inline vec3 random_cosine_direction(const sampler *random)
{
    unit_square r = random_pair(random, DRAW_SCATTER);
    circle_point phi = point_on_circle(r.x);
    real radius = real_sqrt(r.y);
    return (vec3){phi.x * radius, phi.y * radius, real_sqrt(1 - r.y)};
}

/* Section 10.1. A direction is as likely as its cosine with the normal. */
static inline real cosine_pdf_value(vec3 normal, vec3 direction)
{
    real cos_theta = real_max(dot(direction, normal), real_of(0));
    return cos_theta * (1 / PI);
}

static inline vec3 cosine_pdf_generate(vec3 normal, const sampler *random)
{
    return onb_transform(onb_around(normal), random_cosine_direction(random));
}

static const material_pdf cosine_pdf = {cosine_pdf_value, cosine_pdf_generate};

#endif
