#include "simd/isa.h"

const char *const isa_names[ISA_COUNT] = {"scalar", "sse2", "avx2", "avx512", "neon", "wasm"};

bool isa_is_built(isa set)
{
    static const bool built[ISA_COUNT] = {
        true, IF_SSE2(true), IF_AVX2(true), IF_AVX512(true), IF_NEON(true), IF_WASM(true)};
    return built[set];
}

bool isa_is_available(isa set)
{
#ifdef HAVE_AVX512
    if (set == ISA_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
               __builtin_cpu_supports("avx512vbmi");
#endif
#ifdef HAVE_AVX2
    if (set == ISA_AVX2)
        return __builtin_cpu_supports("avx2");
#endif
    return isa_is_built(set);
}

isa isa_best(void)
{
    int set = ISA_COUNT - 1;
    while (!isa_is_available((isa)set))
        set--;
    return (isa)set;
}
