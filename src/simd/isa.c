#include "simd/isa.h"

const char *const isa_names[ISA_COUNT] = {"scalar", "sse2", "avx2", "avx512", "neon"};

bool isa_is_available(isa set)
{
    switch (set) {
#if defined(HAVE_X86_LANES)
    case ISA_AVX512:
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
               __builtin_cpu_supports("avx512vbmi");
    case ISA_AVX2:
        return __builtin_cpu_supports("avx2");
    case ISA_SSE2:
#elif defined(HAVE_NEON_LANES)
    case ISA_NEON:
#endif
    case ISA_SCALAR:
        return true;
    default:
        return false;
    }
}

isa isa_best(void)
{
    int set = ISA_COUNT - 1;
    while (!isa_is_available((isa)set))
        set--;
    return (isa)set;
}
