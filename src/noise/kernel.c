/* The single-precision calls. Compiled once for each instruction set. */
#include "noise/lanes.h"
#include "noise/sparse_octaves.h"
#include "noise/sums.h"

real ISA_NAME(noise_lanes)(const noise_field *field, const real *point, real *gradient)
{
    _Alignas(real) scalar value[LANES] = {0}, slopes[AXES][BLOCK];
    block_points in = {.count = LANES};
    for (int axis = 0; axis < AXES; axis++)
        in.axes[axis] = axis < field->settings.dimensions ? (const scalar *)&point[axis] : NULL;
    evaluate_block(field, &in, (block_results){value, gradient ? slopes : NULL});
    for (int axis = 0; axis < field->settings.dimensions && gradient; axis++)
        gradient[axis] = real_load(slopes[axis]);
    return real_load(value);
}

real ISA_NAME(noise_where)(const noise_field *field, const real *point, mask wanted)
{
#if LANES == 16
    if (can_be_sparse(field, 3, point))
        return add_sparse_octaves(field, 3, point, wanted);
    if (can_be_sparse(field, 4, point))
        return add_sparse_octaves(field, 4, point, wanted);
#endif
    (void)wanted;
    return ISA_NAME(noise_lanes)(field, point, NULL);
}

static void array(const noise_field *field, size_t count, const float *const *coordinates,
                  float *values)
{
    const int dimensions = field->settings.dimensions;
    size_t done = 0, spare = count % LANES;
    while (done < count - spare) {
        block_points in = {.count =
                               count - spare - done < BLOCK ? (int)(count - spare - done) : BLOCK};
        for (int axis = 0; axis < dimensions; axis++)
            in.axes[axis] = coordinates[axis] + done;
        evaluate_block(field, &in, (block_results){values + done, NULL});
        done += (size_t)in.count;
    }
    if (spare > 0) {
        real last[AXES];
        memset(last, 0, sizeof last);
        for (int axis = 0; axis < dimensions; axis++)
            memcpy(&last[axis], coordinates[axis] + done, spare * sizeof(float));
        real found = ISA_NAME(noise_lanes)(field, last, NULL);
        memcpy(values + done, &found, spare * sizeof(float));
    }
}

const noise_kernel ISA_NAME(noise_kernels) = {array};
