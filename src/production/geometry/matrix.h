/* Any scaling and turning, as a 3 x 3 matrix. */
#ifndef PRODUCTION_GEOMETRY_MATRIX_H
#define PRODUCTION_GEOMETRY_MATRIX_H

#include "tracer/vec3.h"

/* Its columns: where it takes each axis. */
typedef struct {
    vec3 x, y, z;
} matrix;

static inline vec3 matrix_apply(const matrix *m, vec3 v)
{
    return vec3_along(vec3_along(vec3_scale(m->x, v.x), m->y, v.y), m->z, v.z);
}

/* If m takes points from one space to another, this brings normals and slopes back. */
static inline vec3 apply_transposed(const matrix *m, vec3 v)
{
    return (vec3){dot(m->x, v), dot(m->y, v), dot(m->z, v)};
}

static inline matrix matrix_transposed(const matrix *m)
{
    return (matrix){{m->x.x, m->y.x, m->z.x}, {m->x.y, m->y.y, m->z.y}, {m->x.z, m->y.z, m->z.z}};
}

/* The most that each part of m v can be, for v within these limits. */
static inline vec3 matrix_reach(const matrix *m, vec3 limits)
{
    const matrix sizes = {vec3_abs(m->x), vec3_abs(m->y), vec3_abs(m->z)};
    return matrix_apply(&sizes, limits);
}

/* Of length 1, even where the square of v's length would not fit in a float. */
static inline vec3 direction_of(vec3 v)
{
    return unit_vector(vec3_scale(v, 1 / largest_part(vec3_abs(v))));
}

static inline matrix matrix_inverse(const matrix *m)
{
    /* Row x of the inverse is at right angles to columns y and z, and its dot with column x is 1.
     */
    vec3 x = direction_of(m->x), y = direction_of(m->y), z = direction_of(m->z);
    vec3 a = cross(y, z), b = cross(z, x), c = cross(x, y);
    const matrix rows = {vec3_scale(a, 1 / dot(a, m->x)), vec3_scale(b, 1 / dot(b, m->y)),
                         vec3_scale(c, 1 / dot(c, m->z))};
    return matrix_transposed(&rows);
}

#endif
