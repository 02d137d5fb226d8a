#include "simd/isa.h"

const char *const isa_names[ISA_COUNT] = {"scalar", "sse2", "avx2", "avx512", "neon", "wasm"};

bool isa_is_built(isa set)
{
    static const bool built[ISA_COUNT] = {
        true, IF_SSE2(true), IF_AVX2(true), IF_AVX512(true), IF_NEON(true), IF_WASM(true)};
    return built[set];
}

#if defined(HAVE_AVX2) || defined(HAVE_AVX512)
#include <cpuid.h>
#include <stdatomic.h>

static bool has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

/* The widest set that the processor has, and whose registers the system saves when it changes
 * threads. __builtin_cpu_supports would need a library that Visual Studio does not link. */
static isa ask_processor(void)
{
    enum { SAVES_AVX = 0x06, SAVES_AVX512 = 0xe6 };
    unsigned a, b, c, d, saved;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !has_all(c, bit_OSXSAVE | bit_AVX))
        return ISA_SSE2;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    if (!has_all(saved, SAVES_AVX) || !__get_cpuid_count(7, 0, &a, &b, &c, &d) ||
        !has_all(b, bit_AVX2))
        return ISA_SSE2;
    bool has_avx512 = has_all(b, bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL);
#ifdef HAVE_VBMI
    has_avx512 = has_avx512 && has_all(c, bit_AVX512VBMI);
#endif
    return has_avx512 && has_all(saved, SAVES_AVX512) ? ISA_AVX512 : ISA_AVX2;
}

static bool processor_runs(isa set)
{
    static atomic_int widest; /* remembered, as asking is slow in a virtual machine */
    if (widest == ISA_SCALAR)
        widest = (int)ask_processor();
    return (int)set <= widest;
}
#else
/* Every processor of its family has the set that was built. */
static bool processor_runs(isa set)
{
    (void)set;
    return true;
}
#endif

bool isa_is_available(isa set)
{
    return isa_is_built(set) && processor_runs(set);
}

isa isa_best(void)
{
    int set = ISA_COUNT - 1;
    while (!isa_is_available((isa)set))
        set--;
    return (isa)set;
}
