/* The third book's orthonormal basis: three unit vectors at right angles to each other. */
#ifndef TRACER_THIRD_BOOK_ONB_H
#define TRACER_THIRD_BOOK_ONB_H

#include "tracer/vec3.h"

typedef struct {
    vec3 u, v, w;
} onb;

/* For a unit w. The book crosses w with an axis and normalises. This formula, by Tom Duff and
 * others (2017), needs no square root. */
static inline onb onb_around(vec3 w)
{
    real sign = real_copysign(real_of(1), w.z);
    real a = -1 / (sign + w.z), b = w.x * w.y * a;
    vec3 u = {1 + sign * w.x * w.x * a, sign * b, -sign * w.x};
    vec3 v = {b, sign + w.y * w.y * a, -w.y};
    return (onb){u, v, w};
}

/* x u + y v + z w */
static inline vec3 onb_transform(onb basis, vec3 a)
{
    return vec3_along(vec3_along(vec3_scale(basis.w, a.z), basis.u, a.x), basis.v, a.y);
}

#endif
