/* One lane: plain C, for debuggers and any compiler. REAL_IS_DOUBLE widens it. */
#ifndef SIMD_LANES_SCALAR_H
#define SIMD_LANES_SCALAR_H

#include <math.h>
#include <stdint.h>
#include <string.h>

/* Masks are combined with & and |, as wider ones must be. Clang would suggest && and ||. */
#if defined(__clang__) && __clang_major__ >= 14
#pragma clang diagnostic ignored "-Wbitwise-instead-of-logical"
#endif

#ifdef REAL_IS_DOUBLE
typedef double scalar;
#define SCALAR_FUNCTION(name) name
#else
typedef float scalar;
#define SCALAR_FUNCTION(name) name##f
#endif

typedef scalar real;
typedef int32_t integer;
typedef uint32_t bits;

/* Only the lowest bit of a mask counts, so that ~ negates it as it does a vector mask. */
static inline unsigned mask_bits(integer m)
{
    return (unsigned)m & 1;
}

static inline int first_lane(unsigned lanes)
{
    (void)lanes;
    return 0;
}

static inline int last_lane(unsigned lanes)
{
    return first_lane(lanes);
}

static inline int count_lanes(unsigned lanes)
{
    return (int)lanes;
}

static inline real real_of(scalar value)
{
    return value;
}

static inline integer integer_of(int32_t value)
{
    return value;
}

static inline scalar real_lane(real x, int lane)
{
    (void)lane;
    return x;
}

static inline int32_t integer_lane(integer x, int lane)
{
    (void)lane;
    return x;
}

static inline real real_select(integer m, real yes, real no)
{
    return mask_bits(m) ? yes : no;
}

static inline integer integer_select(integer m, integer yes, integer no)
{
    return mask_bits(m) ? yes : no;
}

static inline real real_min(real a, real b)
{
    return a < b ? a : b;
}

static inline real real_max(real a, real b)
{
    return a > b ? a : b;
}

static inline real real_abs(real x)
{
    return SCALAR_FUNCTION(fabs)(x);
}

static inline real real_copysign(real size, real sign)
{
    return SCALAR_FUNCTION(copysign)(size, sign);
}

static inline real real_sqrt(real x)
{
    return SCALAR_FUNCTION(sqrt)(x);
}

static inline real real_floor(real x)
{
    return SCALAR_FUNCTION(floor)(x);
}

static inline real to_real(integer i)
{
    return (real)i;
}

/* Rounds toward zero. What does not fit gives INT32_MIN. */
static inline integer to_integer(real x)
{
    return real_abs(x) < 0x1p31f ? (integer)x : INT32_MIN;
}

#ifndef REAL_IS_DOUBLE
static inline bits real_as_bits(real x)
{
    bits result;
    memcpy(&result, &x, sizeof result);
    return result;
}

static inline real bits_as_real(bits x)
{
    real result;
    memcpy(&result, &x, sizeof result);
    return result;
}
#endif

/* Loads and stores take any address, whatever its type and alignment. */
static inline real real_load(const void *from)
{
    real result;
    memcpy(&result, from, sizeof result);
    return result;
}

static inline void real_store(void *to, real value)
{
    memcpy(to, &value, sizeof value);
}

static inline integer integer_load(const void *from)
{
    integer result;
    memcpy(&result, from, sizeof result);
    return result;
}

static inline void integer_store(void *to, integer value)
{
    memcpy(to, &value, sizeof value);
}

static inline int32_t sum_of_lanes(integer x)
{
    return x;
}

/* The largest of the lanes, in every lane. */
static inline real largest_lane(real x)
{
    return x;
}

#endif
