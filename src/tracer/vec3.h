/* Points, directions and colours. */
#ifndef TRACER_VEC3_H
#define TRACER_VEC3_H

#include "simd/lanes.h"

/* One vector for each lane. */
typedef struct vec3 {
    real x, y, z;
} vec3;

typedef vec3 point3;
typedef vec3 color;

/* A single vector, as a scene stores it. */
typedef struct {
    float x, y, z;
} float3;

static inline vec3 vec3_of(float3 v)
{
    return (vec3){real_of(v.x), real_of(v.y), real_of(v.z)};
}

/* One lane's vector. */
static inline float3 vec3_lane(vec3 v, int lane)
{
    return (float3){(float)real_lane(v.x, lane), (float)real_lane(v.y, lane),
                    (float)real_lane(v.z, lane)};
}

/* Plain numbers, the same in every lane. Write this in place of (color){0.2f, 0.9f, 0.1f}. */
static inline color rgb(float red, float green, float blue)
{
    return (color){real_of(red), real_of(green), real_of(blue)};
}

/* Likewise for a point or a direction. */
static inline vec3 xyz(float x, float y, float z)
{
    return rgb(x, y, z);
}

static inline color black(void)
{
    return rgb(0, 0, 0);
}

static inline color grey(real value)
{
    return (color){value, value, value};
}

static inline vec3 vec3_add(vec3 a, vec3 b)
{
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec3 vec3_sub(vec3 a, vec3 b)
{
    return (vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

/* Component by component, as colours multiply. */
static inline vec3 vec3_mul(vec3 a, vec3 b)
{
    return (vec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

static inline vec3 vec3_negate(vec3 v)
{
    return (vec3){-v.x, -v.y, -v.z};
}

/* t v. For a plain number, write vec3_scale(v, real_of(2)). */
static inline vec3 vec3_scale(vec3 v, real t)
{
    return (vec3){v.x * t, v.y * t, v.z * t};
}

/* a + t b */
static inline vec3 vec3_along(vec3 a, vec3 b, real t)
{
    return vec3_add(a, vec3_scale(b, t));
}

static inline vec3 vec3_lerp(vec3 a, vec3 b, real t)
{
    return vec3_along(a, vec3_sub(b, a), t);
}

static inline vec3 vec3_floor(vec3 v)
{
    return (vec3){real_floor(v.x), real_floor(v.y), real_floor(v.z)};
}

static inline vec3 vec3_abs(vec3 v)
{
    return (vec3){real_abs(v.x), real_abs(v.y), real_abs(v.z)};
}

static inline real largest_part(vec3 v)
{
    return real_max(real_max(v.x, v.y), v.z);
}

static inline vec3 vec3_min(vec3 a, vec3 b)
{
    return (vec3){real_min(a.x, b.x), real_min(a.y, b.y), real_min(a.z, b.z)};
}

static inline vec3 vec3_max(vec3 a, vec3 b)
{
    return (vec3){real_max(a.x, b.x), real_max(a.y, b.y), real_max(a.z, b.z)};
}

static inline vec3 vec3_select(mask m, vec3 yes, vec3 no)
{
    return (vec3){real_select(m, yes.x, no.x), real_select(m, yes.y, no.y),
                  real_select(m, yes.z, no.z)};
}

static inline real dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 cross(vec3 a, vec3 b)
{
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline real length_squared(vec3 v)
{
    return dot(v, v);
}

static inline vec3 unit_vector(vec3 v)
{
    return vec3_scale(v, 1 / real_sqrt(length_squared(v)));
}

/* So short that rounding, and not geometry, decides where it points. */
static inline mask near_zero(vec3 v)
{
    return length_squared(v) < 1e-10f;
}

/* Whether two vectors span a plane: neither is zero, and they are not parallel. */
static inline mask are_independent(vec3 a, vec3 b)
{
    mask have_directions = (length_squared(a) > 1e-30f) & (length_squared(b) > 1e-30f);
    return have_directions & ~near_zero(cross(unit_vector(a), unit_vector(b)));
}

static inline vec3 reflect(vec3 v, vec3 normal)
{
    return vec3_along(v, normal, -2 * dot(v, normal));
}

static inline mask is_not_black(color c)
{
    return (c.x != 0) | (c.y != 0) | (c.z != 0);
}

#endif
