#include "check/mistakes/mistakes.h"

mistake_set mistakes_made;
float pixel_margin;

ISA_TABLE(kernel, wrong_kernels);

const kernel *wrong_kernel(void)
{
    return wrong_kernels[isa_best()];
}
