#include "cli/noise/noise_samples.h"

#include "cli/common/messages.h"

#include <math.h>

enum { DEFAULT_SPAN = 8 };

/* One more than the most, as source_open is what refuses too many. */
typedef double map_point[NOISE_MAX_DIMENSIONS + 1];

map_grid lay_out_grid(const noise_source *noise, const map_request *asked, int rows)
{
    map_grid grid = {noise, asked, .rows = rows};
    /* Unless told otherwise, a map of a repeating field shows one period, and so tiles. */
    const int32_t *repeat = noise->settings.repeat;
    double span = asked->span > 0 ? asked->span : repeat[0] ? repeat[0] : DEFAULT_SPAN;
    int steps_across = asked->width - asked->at_corners, steps_down = rows - asked->at_corners;
    grid.step[0] = span / steps_across;
    grid.step[1] =
        asked->span == 0 && repeat[1] && steps_down ? (double)repeat[1] / steps_down : grid.step[0];
    return grid;
}

size_t sample_count(const map_grid *grid)
{
    return (size_t)grid->asked->width * (size_t)grid->rows;
}

/* By default at the middle of a pixel: the corners could all lie on the lattice. */
static void locate_sample(const map_grid *grid, int frame, size_t index, map_point p)
{
    const map_request *asked = grid->asked;
    const size_t place[2] = {index % (size_t)asked->width, index / (size_t)asked->width};
    for (int axis = 0; axis < asked->dimensions; axis++) {
        p[axis] = asked->corner[axis];
        if (axis < 2) {
            p[axis] += asked->at_corners ? 0 : grid->step[axis] / 2;
            p[axis] += (double)place[axis] * grid->step[axis];
        }
    }
    if (asked->frames)
        p[asked->dimensions] = (frame + 0.5) * asked->duration / asked->frames;
}

void sample_values(const map_grid *grid, int frame, float *values)
{
    map_point p = {0};
    /* noise_grid picks its precision for each grid, so two tiles could differ on a shared edge. */
    if (grid->noise->is_chapter || grid->asked->at_corners) {
        for (size_t i = 0; i < sample_count(grid); i++) {
            locate_sample(grid, frame, i, p);
            values[i] = (float)source_value(grid->noise, p);
        }
        return;
    }
    const double step[NOISE_MAX_DIMENSIONS] = {grid->step[0], grid->step[1]};
    const size_t size[NOISE_MAX_DIMENSIONS] = {
        (size_t)grid->asked->width, (size_t)grid->rows, 1, 1, 1, 1, 1, 1};
    locate_sample(grid, frame, 0, p);
    noise_grid(grid->noise->field, p, step, size, values);
}

void sample_normals(const map_grid *grid, int frame, float *normals)
{
    const map_request *asked = grid->asked;
    for (size_t i = 0; i < sample_count(grid); i++) {
        map_point p = {0}, slope = {0};
        locate_sample(grid, frame, i, p);
        source_gradient(grid->noise, p, slope);
        /* A normal leans downhill. The map's y runs down the picture. */
        double right = -asked->strength * slope[0], down = -asked->strength * slope[1];
        double length = sqrt(right * right + down * down + 1);
        normals[3 * i] = (float)(right / length);
        normals[3 * i + 1] = (float)((asked->green_is_down ? down : -down) / length);
        normals[3 * i + 2] = (float)(1 / length);
    }
}

void measure_values(const map_grid *grid, int frames, float *values, double range[2])
{
    float low = INFINITY, high = -INFINITY;
    for (int frame = 0; frame < frames; frame++) {
        sample_values(grid, frame, values);
        for (size_t i = 0, count = sample_count(grid); i < count; i++) {
            low = values[i] < low ? values[i] : low;
            high = values[i] > high ? values[i] : high;
        }
    }
    range[0] = low;
    range[1] = high;
}

/* If the first sample and its neighbours across and down are on it, so are the rest. */
static bool is_all_on_lattice(const map_grid *grid)
{
    const size_t samples[] = {0, 1, (size_t)grid->asked->width};
    for (int i = 0; i < 3; i++) {
        map_point p = {0};
        locate_sample(grid, 0, samples[i] % sample_count(grid), p);
        if (!source_is_on_lattice(grid->noise, p))
            return false;
    }
    return true;
}

static bool is_beyond_doubles(const map_grid *grid)
{
    const size_t width = (size_t)grid->asked->width;
    map_point first = {0}, across = {0};
    locate_sample(grid, 0, 0, first);
    locate_sample(grid, 0, width - 1, across);
    return width > 1 && fabs(across[0] - first[0]) < fabs(first[0]) * 0x1p-53 * (double)width;
}

bool note_flatness(const map_grid *grid, const double range[2])
{
    const double rounding = 1e-3; /* a float that misses the lattice gives not quite zero */
    if (sample_count(grid) == 1)
        return range[0] == range[1];
    if (is_beyond_doubles(grid)) {
        note("--at is so far from 0 that neighbouring samples fall on one point");
        return range[0] == range[1];
    }
    if (grid->asked->is_normal_map && grid->noise->settings.octaves == 1 &&
        is_all_on_lattice(grid)) {
        note("every sample lies on the lattice, so the normals miss all that is between; try a "
             "lower "
             "--frequency or --span, or a larger --size");
        return range[0] == range[1];
    }
    if (range[1] - range[0] < rounding && is_all_on_lattice(grid)) {
        note("the map is flat: every sample lies on the lattice, where gradient noise is always "
             "zero; try a lower --frequency or --span, or a larger --size");
        return true;
    }
    for (size_t i = 0; grid->noise->settings.dimensions == 1 && i < sample_count(grid); i++) {
        map_point p = {0};
        locate_sample(grid, 0, i, p);
        if (note_if_in_dead_cell(grid->noise, p))
            return range[0] == range[1];
    }
    if (range[0] == range[1])
        note("the map is flat: every sample is %g; try another --span or --at", range[0] + 0);
    return range[0] == range[1];
}
