/* 4, 8 or 16 lanes, as GCC and Clang vector types. lanes_scalar.h defines what each call means. */
#ifndef SIMD_LANES_VECTOR_H
#define SIMD_LANES_VECTOR_H

#include <stdint.h>

typedef float scalar;

/* By C's own rules (color){0.2f, 0.9f, 0.1f} would fill three lanes of the red channel. Clang's own
 * kind of vector gives each number to every lane, and GCC can be told to refuse it. */
#ifdef __clang__
#define LANES_OF __attribute__((ext_vector_type(LANES)))
#pragma clang diagnostic error "-Wimplicit-float-conversion" /* 0.1 is a double, unlike 0.1f */
#else
#define LANES_OF __attribute__((vector_size(4 * LANES)))
#pragma GCC diagnostic error "-Wmissing-braces"
#endif

typedef float real LANES_OF;
typedef int32_t integer LANES_OF;
typedef uint32_t bits LANES_OF;

#if defined(__SSE2__)
#include <immintrin.h>
#if LANES == 16
#define X86(operation) _mm512_##operation
#elif LANES == 8
#define X86(operation) _mm256_##operation
#else
#define X86(operation) _mm_##operation
#endif
#elif defined(__aarch64__)
#include <arm_neon.h>
#else
#include <wasm_simd128.h>
#endif

static inline unsigned mask_bits(integer m)
{
#if LANES == 16
    return _mm512_movepi32_mask((__m512i)m);
#elif defined(X86)
    return (unsigned)X86(movemask_ps)((real)m);
#elif defined(__aarch64__)
    return vaddvq_u32((uint32x4_t)(m & (integer){1, 2, 4, 8}));
#else
    return (unsigned)wasm_i32x4_bitmask((v128_t)m);
#endif
}

static inline int first_lane(unsigned lanes)
{
    return __builtin_ctz(lanes);
}

static inline int last_lane(unsigned lanes)
{
    return 31 - __builtin_clz(lanes);
}

static inline int count_lanes(unsigned lanes)
{
#if LANES == 4
    return (int)(UINT64_C(0x4332322132212110) >> 4 * lanes & 15); /* SSE2 has no instruction */
#else
    return __builtin_popcount(lanes);
#endif
}

/* Hides that a number came from memory, so that it is read where the source reads it and not
 * where it fills the lanes. See packaging/wasm.cmake. */
#ifdef __wasm__
#define READ_NOW(value)                   \
    do {                                  \
        if (!__builtin_constant_p(value)) \
            __asm__("" : "+r"(value));    \
    } while (0)
#else
#define READ_NOW(value) (void)0
#endif

static inline real real_of(scalar value)
{
    READ_NOW(value);
    return value - (real){0};
}

static inline integer integer_of(int32_t value)
{
    READ_NOW(value);
    return value + (integer){0};
}

static inline scalar real_lane(real x, int lane)
{
    return x[lane];
}

static inline int32_t integer_lane(integer x, int lane)
{
    return x[lane];
}

static inline bits real_as_bits(real x)
{
    return (bits)x;
}

static inline real bits_as_real(bits x)
{
    return (real)x;
}

static inline integer integer_select(integer m, integer yes, integer no)
{
#if LANES == 16
    /* GCC makes one blend of this form. With | it would take two steps. */
    integer is_set = m < 0;
    return (is_set & yes) + (~is_set & no);
#else
    return (m & yes) | (~m & no);
#endif
}

static inline real real_select(integer m, real yes, real no)
{
#if LANES == 8
    return _mm256_blendv_ps(no, yes, (real)m);
#else
    return (real)integer_select(m, (integer)yes, (integer)no);
#endif
}

static inline real real_min(real a, real b)
{
#ifdef X86
    return X86(min_ps)(a, b);
#else
    return real_select(a < b, a, b);
#endif
}

static inline real real_max(real a, real b)
{
#ifdef X86
    return X86(max_ps)(a, b);
#else
    return real_select(a > b, a, b);
#endif
}

static inline real real_abs(real x)
{
    return (real)((bits)x & 0x7fffffffU);
}

static inline real real_copysign(real size, real sign)
{
    return (real)((bits)real_abs(size) | ((bits)sign & 0x80000000U));
}

static inline real real_sqrt(real x)
{
#if defined(X86)
    return X86(sqrt_ps)(x);
#elif defined(__aarch64__)
    return (real)vsqrtq_f32((float32x4_t)x);
#else
    return (real)wasm_f32x4_sqrt((v128_t)x);
#endif
}

static inline real to_real(integer i)
{
    return __builtin_convertvector(i, real);
}

static inline integer to_integer(real x)
{
#ifdef X86
    /* Hides constants from GCC, which would saturate them where the instruction does not. */
    __asm__("" : "+v"(x));
    return (integer)X86(cvttps_epi32)(x);
#else
    real fitting = real_select(real_abs(x) < 0x1p31f, x, real_of(-0x1p31f));
    return __builtin_convertvector(fitting, integer);
#endif
}

static inline real real_floor(real x)
{
#if LANES == 16
    return _mm512_floor_ps(x);
#elif LANES == 8
    return _mm256_floor_ps(x);
#elif defined(X86)
    real whole = real_copysign(to_real(to_integer(x)), x);
    real below = real_select(whole > x, whole - 1, whole);
    return real_select(real_abs(x) < 0x1p23f, below, x);
#elif defined(__aarch64__)
    return (real)vrndmq_f32((float32x4_t)x);
#else
    return (real)wasm_f32x4_floor((v128_t)x);
#endif
}

/* Not memcpy: GCC would split it into narrow moves, which stall the wide load that follows. */
typedef float loose_real __attribute__((vector_size(4 * LANES), aligned(1), may_alias));
typedef int32_t loose_integer __attribute__((vector_size(4 * LANES), aligned(1), may_alias));

static inline real real_load(const void *from)
{
    return *(const loose_real *)from;
}

static inline void real_store(void *to, real value)
{
    *(loose_real *)to = value;
}

static inline integer integer_load(const void *from)
{
    return *(const loose_integer *)from;
}

static inline void integer_store(void *to, integer value)
{
    *(loose_integer *)to = value;
}

static inline int32_t sum_of_lanes(integer x)
{
#if LANES == 16
    return _mm512_reduce_add_epi32((__m512i)x);
#elif LANES == 8
    __m128i four =
        _mm_add_epi32(_mm256_castsi256_si128((__m256i)x), _mm256_extracti128_si256((__m256i)x, 1));
    __m128i two = _mm_add_epi32(four, _mm_unpackhi_epi64(four, four));
    return _mm_cvtsi128_si32(_mm_add_epi32(two, _mm_srli_epi64(two, 32)));
#else
    return x[0] + x[1] + x[2] + x[3];
#endif
}

static inline real largest_lane(real x)
{
#if LANES == 16
    x = real_max(x, _mm512_shuffle_f32x4(x, x, 0x4e));
    x = real_max(x, _mm512_shuffle_f32x4(x, x, 0xb1));
#elif LANES == 8
    x = real_max(x, _mm256_permute2f128_ps(x, x, 1));
#endif
#ifdef X86
    x = real_max(x, X86(shuffle_ps)(x, x, 0x4e));
    return real_max(x, X86(shuffle_ps)(x, x, 0xb1));
#else
    x = real_max(x, (real){x[2], x[3], x[0], x[1]});
    return real_max(x, (real){x[1], x[0], x[3], x[2]});
#endif
}

#endif
