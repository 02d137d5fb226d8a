/* What a ray learns at its closest hit. */
#ifndef TRACER_HIT_RECORD_H
#define TRACER_HIT_RECORD_H

#include "tracer/hittable.h"
#include "tracer/material_settings.h"

/* A material, as a hit finds it. material.h has what it does. */
typedef struct {
    integer kind;
    integer texture;     /* its number among the world's, or NO_TEXTURE for a solid colour */
    color texture_color; /* the book's tex->value(rec.u, rec.v, rec.p) */
    real fuzz, refraction_index; /* as in material_settings */
    real padding;                /* tables are read four fields at a time */
} material;

typedef struct hit_record {
    point3 p;
    vec3 normal; /* faces the ray */
    mask front_face;
    real t;
    real time; /* the ray's */
    integer object;
    shape shape;
    material mat;
} hit_record;

static inline void set_face_normal(hit_record *rec, const ray *r, vec3 outward)
{
    rec->front_face = dot(r->direction, outward) < 0;
    rec->normal = vec3_select(rec->front_face, outward, vec3_negate(outward));
}

/* The book's rec.u and rec.v. They cost a sphere two arc tangents, so they wait to be asked for. */
static inline surface_uv get_uv(const world *w, const hit_record *rec)
{
    return shape_uv(w->other_shape_class, &rec->shape, rec->p, rec->time);
}

#endif
