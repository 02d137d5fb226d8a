/* FOR_EACH_KIND(kind, count, {...}) means for (int kind = 0; kind < count; kind++) {...}. */
#ifndef SIMD_EACH_KIND_H
#define SIMD_EACH_KIND_H

#include "simd/lanes.h"

#if LANES == 1 || defined(__clang__)

#define FOR_EACH_KIND(kind, count, ...)        \
    for (int kind = 0; kind < (count); kind++) \
    __VA_ARGS__

#else

/* GCC unrolls a loop only after it has chosen what to inline. Written out, each turn's call through
 * a class is a direct one in time. A body cannot use `break` or `continue`. */
#define FOR_EACH_KIND(kind, count, ...)                          \
    do {                                                         \
        _Static_assert((count) <= 16, "add turns for the rest"); \
        FOUR_TURNS(0, kind, count, __VA_ARGS__)                  \
        FOUR_TURNS(4, kind, count, __VA_ARGS__)                  \
        FOUR_TURNS(8, kind, count, __VA_ARGS__)                  \
        FOUR_TURNS(12, kind, count, __VA_ARGS__)                 \
    } while (0)

#define FOUR_TURNS(first, ...)         \
    ONE_TURN((first) + 0, __VA_ARGS__) \
    ONE_TURN((first) + 1, __VA_ARGS__) \
    ONE_TURN((first) + 2, __VA_ARGS__) \
    ONE_TURN((first) + 3, __VA_ARGS__)

#define ONE_TURN(number, kind, count, ...) \
    if ((number) < (count)) {              \
        const int kind = (number);         \
        __VA_ARGS__                        \
    }

#endif

#endif
