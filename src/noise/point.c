/* The double-precision calls: the same formulas, over one lane of doubles. */
#define REAL_IS_DOUBLE
#include "noise/sums.h"

static double evaluate_point(const noise_field *field, const double *point, double (*slopes)[BLOCK])
{
    double value = 0;
    block_points in = {.count = 1};
    for (int axis = 0; axis < field->settings.dimensions; axis++)
        in.axes[axis] = &point[axis];
    evaluate_block(field, &in, (block_results){&value, slopes});
    return value + 0; /* never -0 */
}

double noise_at(const noise_field *field, const double *point)
{
    return field && point ? evaluate_point(field, point, NULL) : NAN;
}

noise_status noise_gradient_at(const noise_field *field, const double *point, double *value,
                               double *gradient)
{
    if (!field || !point || !value || !gradient)
        return NOISE_BAD_ARGUMENT;
    if (field->settings.kind == NOISE_WHITE)
        return NOISE_NOT_SMOOTH;
    double slopes[AXES][BLOCK] = {{0}};
    *value = evaluate_point(field, point, slopes);
    for (int axis = 0; axis < field->settings.dimensions; axis++)
        gradient[axis] = slopes[axis][0];
    return NOISE_OK;
}

static void explain_simplex(const noise_field *field, const noise_octave *octave,
                            const double *point, noise_working *out)
{
    const int dimensions =
        out->dimensions < VECTOR_DIMENSIONS ? out->dimensions : VECTOR_DIMENSIONS;
    simplex s = {0};
    axis_order before = {{0}};
    locate_simplex(dimensions, octave, point, &s);
    hash_simplex(field, dimensions, &s);
    order_axes(dimensions, s.fraction, before);
    corner_offset(&s, dimensions, 0, out->fraction);
    for (int axis = 0; axis < dimensions; axis++)
        out->cell[axis] = real_floor(skewed(dimensions, point, axis));
    out->corner_count = dimensions + 1;
    for (int c = 0; c <= dimensions; c++) {
        simplex_corner corner = {0};
        visit_corner(field, &s, dimensions, c, &corner);
        for (int axis = 0; axis < dimensions; axis++) {
            out->corners[c].steps |= (int)mask_bits(has_stepped(before, dimensions, c, axis))
                                     << axis;
            out->corners[c].gradient[axis] = corner.gradient[axis];
        }
        double squared = corner.falloff * corner.falloff;
        out->corners[c].hash = s.hash[c];
        out->corners[c].value = corner.dot;
        out->corners[c].weight = SIMPLEX_SCALE[dimensions] * squared * squared;
    }
    out->value = add_bumps(field, dimensions, &s).value;
}

static void explain_lattice(const noise_field *field, const noise_octave *octave,
                            const double *point, noise_working *out)
{
    const noise_kind kind = field->settings.kind;
    const int dimensions = out->dimensions;
    bits hash[CORNERS] = {0};
    locate_cell(field, kind, dimensions, octave, point, out->fraction, hash);
    /* Improved noise goes straight to a gradient's number. Readers want the hash before it. */
    bits shown[CORNERS] = {0}, lines[AXES][2] = {{0}};
    for (int axis = 0; axis < dimensions; axis++)
        lattice_lines(floor(point[axis]), octave->period[axis], lines[axis]);
    hash_by_permutation(field, dimensions, octave, &field->last_permutation, lines, shown);
    out->corner_count = kind == NOISE_WHITE ? 1 : 1 << dimensions;
    for (int axis = 0; axis < dimensions; axis++) {
        out->cell[axis] = floor(point[axis]);
        out->fade[axis] = kind == NOISE_WHITE ? 0 : fade(kind, out->fraction[axis]);
    }
    for (int n = 0; n < out->corner_count; n++) {
        sloped corner = corner_value(field, kind, dimensions, n, hash[n], out->fraction);
        out->corners[n].steps = n;
        out->corners[n].hash = kind == NOISE_IMPROVED  ? shown[n]
                               : kind == NOISE_CLASSIC ? hash[n] >> 24
                                                       : hash[n];
        out->corners[n].value = corner.value;
        memcpy(out->corners[n].gradient, corner.slope, (size_t)dimensions * sizeof(double));
    }
    out->value = blend_corners(field, kind, dimensions, out->fraction, hash).value;
}

static void explain_cellular(const noise_field *field, const noise_octave *octave,
                             const double *point, noise_working *out)
{
    const noise_kind kind = field->settings.kind;
    const int dimensions =
        out->dimensions < VECTOR_DIMENSIONS ? out->dimensions : VECTOR_DIMENSIONS;
    const feature_query query = {dimensions, kind != NOISE_CELLULAR, .wants_offsets = true};
    feature closest[2];
    find_closest(field, octave, query, point, closest);
    out->feature_count = query.wants_second ? 2 : 1;
    for (int n = 0; n < out->feature_count; n++) {
        out->features[n].distance = distance_to(dimensions, closest[n]).value;
        for (int axis = 0; axis < dimensions; axis++)
            out->features[n].place[axis] = point[axis] - closest[n].offset[axis] / CELL_WIDTH;
    }
    for (int axis = 0; axis < dimensions; axis++)
        out->cell[axis] = floor(point[axis]);
    out->value = cellular_value(kind, query, closest).value;
}

void noise_explain(const noise_field *field, int octave, const double *point, noise_working *out)
{
    noise_kind kind = field->settings.kind;
    *out = (noise_working){field->settings.dimensions, .has_gradients = kind >= NOISE_CLASSIC,
                           .is_simplex = kind == NOISE_SIMPLEX};
    if (is_cellular(kind))
        explain_cellular(field, &field->octaves[octave], point, out);
    else if (out->is_simplex)
        explain_simplex(field, &field->octaves[octave], point, out);
    else
        explain_lattice(field, &field->octaves[octave], point, out);
}
