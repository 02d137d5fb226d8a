/* The production integrator. Compiled once for each instruction set. */
#define KERNEL_KIND PRODUCTION_KERNEL
#if LANES == 1
#include "engine/one_path.h"
#else
#include "engine/batch/batch_tile.h"
#endif

const kernel ISA_NAME(production_kernels) = {LANES, WORKSPACE_SIZE, render_tile};
