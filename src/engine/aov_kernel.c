/* The tiles of --aov, with the very camera rays of the picture. Compiled once for each instruction
 * set. */
#define KERNEL_KIND AOV_KERNEL
#if LANES == 1
#include "engine/one_path.h"
#else
#include "engine/batch/batch_tile.h"
#endif

const kernel ISA_NAME(aov_kernels) = {LANES, WORKSPACE_SIZE, render_tile};
