/* Compiled once for each instruction set. */
#if LANES == 1
#include "engine/plain_tile.h"
#else
#include "engine/batch/batch_tile.h"
#endif

const kernel ISA_NAME(kernels) = {LANES, WORKSPACE_SIZE, render_tile};
