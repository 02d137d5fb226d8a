/* A kind of shape, material or texture that is only half added must not compile. */
#ifndef BASE_COMPLETE_H
#define BASE_COMPLETE_H

#if defined(__GNUC__) || defined(__clang__)
/* A switch that leaves out one of an enum's values. */
#pragma GCC diagnostic error "-Wswitch"

/* Between these two: a table that is too short, a function in another's place, or an index past the
 * end of an array. */
#define PRAGMA(words) _Pragma(#words)
#define BEGIN_COMPLETE_STRUCTS                                  \
    PRAGMA(GCC diagnostic push)                                 \
    PRAGMA(GCC diagnostic error "-Wmissing-field-initializers") \
    PRAGMA(GCC diagnostic error "-Wincompatible-pointer-types") \
    PRAGMA(GCC diagnostic error "-Warray-bounds")
#define END_COMPLETE_STRUCTS PRAGMA(GCC diagnostic pop)

/* Ends a function whose switch has already returned for every value. */
#define UNREACHABLE() __builtin_unreachable()
#else
#include <stdlib.h>
#define UNREACHABLE() abort()
#define BEGIN_COMPLETE_STRUCTS
#define END_COMPLETE_STRUCTS
#endif

#endif
