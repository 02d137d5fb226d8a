#include "engine/kernel.h"

ISA_TABLE(kernel, kernels);

const kernel *kernel_for(isa set)
{
    return kernels[set];
}
