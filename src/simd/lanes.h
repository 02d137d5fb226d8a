/* Lane types: a `real` holds one number for each of LANES rays. See docs/lanes.md.
 *
 * Every operation here gives the same bits at every width and on every processor. */
#ifndef SIMD_LANES_H
#define SIMD_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#ifndef LANES
#define LANES 1
#endif

#if LANES > 1
#include "simd/lanes_vector.h"
#else
#include "simd/lanes_scalar.h"
#endif

/* True in each lane where a comparison held. Combine masks with &, | and ~. */
typedef integer mask;

enum { ALL_LANES = (1 << LANES) - 1 };

/* mask_bits(a < b), which GCC would send from a mask register to a vector and back. */
static inline unsigned bits_where_less(real a, real b)
{
#if LANES == 16
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
#else
    return mask_bits(a < b);
#endif
}

static inline bool any(mask m)
{
    return mask_bits(m) != 0;
}

/* any(values == wanted), for the same reason as bits_where_less. */
static inline bool any_is(integer values, int32_t wanted)
{
#if LANES == 16
    return _mm512_cmpeq_epi32_mask((__m512i)values, _mm512_set1_epi32(wanted)) != 0;
#else
    return any(values == wanted);
#endif
}

static inline bool all(mask m)
{
    return mask_bits(m) == ALL_LANES;
}

static inline mask mask_select(mask m, mask yes, mask no)
{
    return integer_select(m, yes, no);
}

/* The value in the first lane where `m` holds. There must be one. */
static inline int32_t first_where(mask m, integer values)
{
    return integer_lane(values, first_lane(mask_bits(m)));
}

static inline bits bits_of(uint32_t value)
{
    return (bits)integer_of((int32_t)value);
}

/* 0, 1, 2, ... across the lanes. */
static inline integer lane_numbers(void)
{
    static const int32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return integer_load(numbers);
}

/* Every comparison with NaN is false. */
static inline mask is_nan(real x)
{
    mask is_number = x <= INFINITY;
    return ~is_number;
}

/* NaN becomes `low`. */
static inline real real_clamp(real x, scalar low, scalar high)
{
    return real_min(real_max(x, real_of(low)), real_of(high));
}

static inline integer integer_min(integer a, integer b)
{
    return integer_select(a < b, a, b);
}

static inline real real_lerp(real a, real b, real t)
{
    return a + t * (b - a);
}

#endif
