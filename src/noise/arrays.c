/* The calls for many points, which go to the field's instruction set. */
#include "noise/field.h"

#include <float.h>
#include <math.h>

enum { CHUNK = 512 };

ISA_TABLE(noise_kernel, noise_kernels);

noise_status noise_array(const noise_field *field, size_t count, const float *const *coordinates,
                         float *values)
{
    if (!field || !coordinates || (!values && count > 0))
        return NOISE_BAD_ARGUMENT;
    int dimensions = field->settings.dimensions;
    for (int axis = 0; axis < dimensions; axis++)
        if (!coordinates[axis] && count > 0)
            return NOISE_BAD_ARGUMENT;
    if (dimensions <= VECTOR_DIMENSIONS) {
        noise_kernels[field->simd]->array(field, count, coordinates, values);
        return NOISE_OK;
    }
    for (size_t i = 0; i < count; i++) {
        double point[NOISE_MAX_DIMENSIONS];
        for (int axis = 0; axis < dimensions; axis++)
            point[axis] = coordinates[axis][i];
        values[i] = (float)noise_at(field, point);
    }
    return NOISE_OK;
}

static float grid_line(double origin, double step, size_t index)
{
    double x = origin + (double)index * step;
    return (float)(isfinite(x) && fabs(x) > FLT_MAX ? copysign(FLT_MAX, x) : x);
}

/* Columns [first, first + width) of every row. Their x is worked out once, and short rows go
 * several to a chunk. */
static void fill_strip(const noise_field *field, const double *origin, const double *step,
                       const size_t *size, size_t rows, size_t first, size_t width, float *values)
{
    _Alignas(64) float points[NOISE_MAX_DIMENSIONS][CHUNK];
    const float *axes[NOISE_MAX_DIMENSIONS];
    const int dimensions = field->settings.dimensions;
    size_t together = width == size[0] ? CHUNK / width : 1, index[NOISE_MAX_DIMENSIONS] = {0};
    for (int axis = 0; axis < NOISE_MAX_DIMENSIONS; axis++)
        axes[axis] = points[axis];
    for (size_t i = 0; i < together * width; i++)
        points[0][i] = grid_line(origin[0], step[0], first + i % width);

    for (size_t row = 0, held = 0; row < rows; row++) {
        for (int axis = 1; axis < dimensions; axis++) {
            float line = grid_line(origin[axis], step[axis], index[axis]);
            float *run = &points[axis][held * width];
            for (size_t i = 0, stale = row < together || *run != line ? width : 0; i < stale; i++)
                run[i] = line;
        }
        for (int axis = 1; axis < dimensions && ++index[axis] == size[axis]; axis++)
            index[axis] = 0;
        if (++held == together || row + 1 == rows) {
            noise_array(field, held * width, axes, values + (row + 1 - held) * size[0] + first);
            held = 0;
        }
    }
}

/* Whether rounding the grid's coordinates to floats could show: as an error of about a thousandth
 * in a value, or as uneven steps between samples. */
static bool is_too_fine_for_floats(const noise_field *field, const double *origin,
                                   const double *step, const size_t *size)
{
    const noise_settings *s = &field->settings;
    const double rounding = FLT_EPSILON / 2;
    double steepness = 0, farthest = 0;
    for (int i = 0; i < s->octaves; i++)
        steepness += field->octaves[i].amplitude * field->octaves[i].frequency;
    steepness *= 1 + fabs(s->warp) * steepness;
    for (int axis = 0; axis < s->dimensions; axis++) {
        double end = origin[axis] + (double)(size[axis] - 1) * step[axis];
        double reach = fmax(fabs(origin[axis]), fabs(end));
        if (end != origin[axis] && reach * rounding > fabs(step[axis]) / 64)
            return true;
        if (fmin(origin[axis], end) < fabs(s->warp)) /* below 0 wraps to the period's far end */
            reach = fmax(reach, s->repeat[axis]);
        farthest = fmax(farthest, reach);
    }
    return farthest * rounding * steepness > 0x1p-10;
}

/* Works each value out again in double precision. One that floats had right keeps its bits. */
static void mend_grid(const noise_field *field, const double *origin, const double *step,
                      const size_t *size, size_t total, float *values)
{
    const int dimensions = field->settings.dimensions;
    size_t index[NOISE_MAX_DIMENSIONS] = {0};
    for (size_t i = 0; i < total; i++) {
        double point[NOISE_MAX_DIMENSIONS];
        for (int axis = 0; axis < dimensions; axis++)
            point[axis] = origin[axis] + (double)index[axis] * step[axis];
        double exact = noise_at(field, point);
        if (fabs(values[i] - exact) > 0x1p-19)
            values[i] = (float)exact;
        for (int axis = 0; axis < dimensions && ++index[axis] == size[axis]; axis++)
            index[axis] = 0;
    }
}

noise_status noise_grid(const noise_field *field, const double *origin, const double *step,
                        const size_t *size, float *values)
{
    if (!field || !origin || !step || !size || !values)
        return NOISE_BAD_ARGUMENT;
    size_t total = 1;
    for (int axis = 0; axis < field->settings.dimensions; axis++) {
        if (size[axis] == 0)
            return NOISE_OK;
        if (size[axis] > SIZE_MAX / sizeof *values / total)
            return NOISE_BAD_ARGUMENT;
        total *= size[axis];
    }
    for (size_t first = 0; first < size[0]; first += CHUNK) {
        size_t width = size[0] - first < CHUNK ? size[0] - first : CHUNK;
        fill_strip(field, origin, step, size, total / size[0], first, width, values);
    }
    if (is_too_fine_for_floats(field, origin, step, size))
        mend_grid(field, origin, step, size, total, values);
    return NOISE_OK;
}
