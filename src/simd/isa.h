/* The instruction sets that lane code is compiled for, and which of them this processor runs. */
#ifndef SIMD_ISA_H
#define SIMD_ISA_H

#include <stdbool.h>

/* From slowest to fastest on any one processor. */
typedef enum { ISA_SCALAR, ISA_SSE2, ISA_AVX2, ISA_AVX512, ISA_NEON, ISA_COUNT } isa;

extern const char *const isa_names[ISA_COUNT];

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

#if defined(HAVE_X86_LANES)
#define ISA_TABLE(type, name)                                                               \
    extern const type name##_scalar, name##_sse2, name##_avx2, name##_avx512;               \
    static const type *const name[ISA_COUNT] = {&name##_scalar, &name##_sse2, &name##_avx2, \
                                                &name##_avx512}
#elif defined(HAVE_NEON_LANES)
#define ISA_TABLE(type, name)                     \
    extern const type name##_scalar, name##_neon; \
    static const type *const name[ISA_COUNT] = {&name##_scalar, [ISA_NEON] = &name##_neon}
#else
#define ISA_TABLE(type, name)        \
    extern const type name##_scalar; \
    static const type *const name[ISA_COUNT] = {&name##_scalar}
#endif

#endif
