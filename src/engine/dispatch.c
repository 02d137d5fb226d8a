#include "engine/kernel.h"

ISA_TABLE(kernel, kernels);
ISA_TABLE(kernel, aov_kernels);

const kernel *kernel_for(isa set)
{
    return kernels[set];
}

const kernel *aov_kernel_for(isa set)
{
    return aov_kernels[set];
}
