/* Vectors of doubles, for work outside the tracer. */
#ifndef BASE_WIDE_VECTOR_H
#define BASE_WIDE_VECTOR_H

#include <math.h>

#define WIDE_PI 3.14159265358979323846

typedef struct {
    double x, y, z;
} wide_vector;

static inline wide_vector wide_at(const double numbers[3])
{
    return (wide_vector){numbers[0], numbers[1], numbers[2]};
}

static inline wide_vector wide_add(wide_vector a, wide_vector b)
{
    return (wide_vector){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline wide_vector wide_sub(wide_vector a, wide_vector b)
{
    return (wide_vector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline wide_vector wide_scaled(wide_vector v, double factor)
{
    return (wide_vector){v.x * factor, v.y * factor, v.z * factor};
}

/* a + t b */
static inline wide_vector wide_along(wide_vector a, wide_vector b, double t)
{
    return wide_add(a, wide_scaled(b, t));
}

static inline double wide_dot(wide_vector a, wide_vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline wide_vector wide_cross(wide_vector a, wide_vector b)
{
    return (wide_vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double wide_length(wide_vector v)
{
    return sqrt(wide_dot(v, v));
}

static inline wide_vector wide_unit(wide_vector v)
{
    return wide_scaled(v, 1 / wide_length(v));
}

#endif
