/* Four floats at a time, for the tree's builder. Its lanes are x, y and z rather than rays, so it
 * wants four whatever LANES is. Both versions give the same bits. */
#ifndef SIMD_FOUR_FLOATS_H
#define SIMD_FOUR_FLOATS_H

#include <string.h>

#if defined(__SSE2__) || (defined(_M_X64) && !defined(_M_ARM64EC))
#include <emmintrin.h>

typedef __m128 four;

static inline four four_of(float x, float y, float z, float w)
{
    return _mm_setr_ps(x, y, z, w);
}

static inline four four_add(four a, four b)
{
    return _mm_add_ps(a, b);
}

static inline four four_sub(four a, four b)
{
    return _mm_sub_ps(a, b);
}

static inline four four_mul(four a, four b)
{
    return _mm_mul_ps(a, b);
}

static inline four four_div(four a, four b)
{
    return _mm_div_ps(a, b);
}

static inline four four_min(four a, four b)
{
    return _mm_min_ps(a, b);
}

static inline four four_max(four a, four b)
{
    return _mm_max_ps(a, b);
}

static inline four four_less(four a, four b)
{
    return _mm_and_ps(_mm_cmplt_ps(a, b), _mm_set1_ps(1));
}

static inline four four_rotated(four a)
{
    return _mm_shuffle_ps(a, a, _MM_SHUFFLE(0, 3, 2, 1));
}

static inline void four_to_ints(int to[4], four a)
{
    _mm_storeu_si128((__m128i *)to, _mm_cvttps_epi32(a));
}

static inline four four_truncated(four a)
{
    return _mm_cvtepi32_ps(_mm_cvttps_epi32(a));
}

static inline void four_transpose(four rows[4])
{
    _MM_TRANSPOSE4_PS(rows[0], rows[1], rows[2], rows[3]);
}

#else

typedef struct {
    float lane[4];
} four;

static inline four four_of(float x, float y, float z, float w)
{
    return (four){{x, y, z, w}};
}

static inline four four_add(four a, four b)
{
    for (int i = 0; i < 4; i++)
        a.lane[i] += b.lane[i];
    return a;
}

static inline four four_sub(four a, four b)
{
    for (int i = 0; i < 4; i++)
        a.lane[i] -= b.lane[i];
    return a;
}

static inline four four_mul(four a, four b)
{
    for (int i = 0; i < 4; i++)
        a.lane[i] *= b.lane[i];
    return a;
}

static inline four four_div(four a, four b)
{
    for (int i = 0; i < 4; i++)
        a.lane[i] /= b.lane[i];
    return a;
}

/* Gives b if either is NaN, and so does four_max. */
static inline four four_min(four a, four b)
{
    for (int i = 0; i < 4; i++)
        a.lane[i] = a.lane[i] < b.lane[i] ? a.lane[i] : b.lane[i];
    return a;
}

static inline four four_max(four a, four b)
{
    for (int i = 0; i < 4; i++)
        a.lane[i] = a.lane[i] > b.lane[i] ? a.lane[i] : b.lane[i];
    return a;
}

/* 1 where a < b, and 0 elsewhere. */
static inline four four_less(four a, four b)
{
    for (int i = 0; i < 4; i++)
        a.lane[i] = a.lane[i] < b.lane[i] ? 1.0f : 0.0f;
    return a;
}

static inline four four_rotated(four a)
{
    return four_of(a.lane[1], a.lane[2], a.lane[3], a.lane[0]);
}

/* Every lane must fit an int, here and in four_truncated. */
static inline void four_to_ints(int to[4], four a)
{
    for (int i = 0; i < 4; i++)
        to[i] = (int)a.lane[i];
}

static inline four four_truncated(four a)
{
    for (int i = 0; i < 4; i++)
        a.lane[i] = (float)(int)a.lane[i];
    return a;
}

static inline void four_transpose(four rows[4])
{
    four a = rows[0], b = rows[1], c = rows[2], d = rows[3];
    for (int i = 0; i < 4; i++)
        rows[i] = four_of(a.lane[i], b.lane[i], c.lane[i], d.lane[i]);
}

#endif

static inline four four_all(float value)
{
    return four_of(value, value, value, value);
}

static inline four four_load(const void *from)
{
    four result;
    memcpy(&result, from, sizeof result);
    return result;
}

static inline void four_store(void *to, four a)
{
    memcpy(to, &a, sizeof a);
}

static inline float four_lane(four a, int lane)
{
    float lanes[4];
    four_store(lanes, a);
    return lanes[lane];
}

#endif
