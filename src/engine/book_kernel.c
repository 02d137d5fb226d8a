/* The book's integrator. Compiled once for each instruction set. */
#define KERNEL_KIND BOOK_KERNEL
#if LANES == 1
#include "engine/one_path.h"
#else
#include "engine/batch/batch_tile.h"
#endif

extern const kernel ISA_NAME(production_kernels);

static uint64_t render_by_integrator(const tile *work, film *target, void *scratch)
{
    if (work->stage->integrator == INTEGRATOR_PRODUCTION)
        return ISA_NAME(production_kernels).render_tile(work, target, scratch);
    return render_tile(work, target, scratch);
}

const kernel ISA_NAME(kernels) = {LANES, WORKSPACE_SIZE, render_by_integrator};
