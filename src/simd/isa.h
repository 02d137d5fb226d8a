/* The instruction sets that lane code is compiled for, and which of them this processor runs. */
#ifndef SIMD_ISA_H
#define SIMD_ISA_H

#include <stdbool.h>

/* From slowest to fastest on any one processor. */
typedef enum { ISA_SCALAR, ISA_SSE2, ISA_AVX2, ISA_AVX512, ISA_NEON, ISA_WASM, ISA_COUNT } isa;

/* These are part of the noise library, whose names must not clash with its users' own. */
#define isa_names noise_isa_names
#define isa_is_built noise_isa_is_built
#define isa_is_available noise_isa_is_available
#define isa_best noise_isa_best

extern const char *const isa_names[ISA_COUNT];

bool isa_is_built(isa set);
bool isa_is_available(isa set);
isa isa_best(void);

/* A file that is compiled once for each set names its one export with ISA_NAME. ISA_TABLE then
 * collects those exports into an array of pointers, indexed by `isa`. */
#ifndef ISA_SUFFIX
#define ISA_SUFFIX scalar
#endif
#define ISA_PASTE(name, suffix) name##_##suffix
#define ISA_JOIN(name, suffix) ISA_PASTE(name, suffix)
#define ISA_NAME(name) ISA_JOIN(name, ISA_SUFFIX)

#define ISA_TABLE(type, name)                                                                     \
    extern const type name##_scalar, name##_sse2, name##_avx2, name##_avx512, name##_neon,        \
        name##_wasm;                                                                              \
    static const type *const name[ISA_COUNT] = {&name##_scalar,        IF_SSE2(&name##_sse2),     \
                                                IF_AVX2(&name##_avx2), IF_AVX512(&name##_avx512), \
                                                IF_NEON(&name##_neon), IF_WASM(&name##_wasm)}

/* Each gives 0 unless this build has that set. */
#ifdef HAVE_SSE2
#define IF_SSE2(value) (value)
#else
#define IF_SSE2(value) 0
#endif
#ifdef HAVE_AVX2
#define IF_AVX2(value) (value)
#else
#define IF_AVX2(value) 0
#endif
#ifdef HAVE_AVX512
#define IF_AVX512(value) (value)
#else
#define IF_AVX512(value) 0
#endif
#ifdef HAVE_NEON
#define IF_NEON(value) (value)
#else
#define IF_NEON(value) 0
#endif
#ifdef HAVE_WASM
#define IF_WASM(value) (value)
#else
#define IF_WASM(value) 0
#endif

#endif
