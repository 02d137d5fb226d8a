/* The contract of a material: the book's class `material`.
 *
 * As with shapes, each file in materials/ ends with a table of its own functions. scatter.h lists
 * the tables, and calls through them. */
#ifndef TRACER_MATERIAL_H
#define TRACER_MATERIAL_H

#include "tracer/hit_record.h"
#include "tracer/third_book/material_pdf.h"

/* What scatter() gives back. Where the book's returns false, the attenuation is black. */
typedef struct {
    color attenuation;
    vec3 direction; /* of any length */
} scatter_record;

/* What a material does with light from a given direction. */
typedef struct {
    color attenuation; /* the share that it passes on, over `pdf` */
    real pdf;          /* the density with which it scatters that way; 0 for a mirror */
} material_value;

/* A function that is left out does what the book's base class does: nothing. */
typedef struct {
    const char *name;
    bool fills_media; /* it needs no normal, so a medium can be made of it */

    color (*emitted)(const hit_record *rec);
    scatter_record (*scatter)(const ray *r_in, const hit_record *rec, const sampler *random);
    /* For the third book: the density of the directions that scatter() picks. Mirrors have none. */
    const material_pdf *pdf;
    /* Only if `pdf` and the albedo do not say it all. `random` is what scatter() is given. */
    material_value (*value)(const ray *r_in, const hit_record *rec, vec3 direction,
                            const sampler *random);
    real (*scattered_pdf)(const ray *r_in, const hit_record *rec, vec3 scattered,
                          const sampler *random);
} material_class;

/* Of length 1. As in the book's lambertian, the normal stands in for one that is nearly zero. */
static inline vec3 unit_direction(vec3 direction, const hit_record *rec)
{
    return unit_vector(vec3_select(near_zero(direction), rec->normal, direction));
}

#endif
