#include "noise/field.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_PERIOD = 1 << 30 };

noise_settings noise_defaults(noise_kind kind, int dimensions)
{
    return (noise_settings){kind,           dimensions,         .octaves = 1,
                            .frequency = 1, .persistence = 0.5, .lacunarity = 2};
}

const char *noise_status_text(noise_status status)
{
    switch (status) {
    case NOISE_OK:
        return "no error";
    case NOISE_BAD_KIND:
        return "the kind or the sum is unknown";
    case NOISE_BAD_DIMENSIONS:
        return "noise has 1 to 4 dimensions, and classic noise up to 8";
    case NOISE_BAD_OCTAVES:
        return "octaves must be from 1 to 24";
    case NOISE_BAD_NUMBER:
        return "frequency must be from 1e-12 to 1e12, persistence from 0 to 16, lacunarity from "
               "0.0625 to 8, and warp from -1e12 to 1e12";
    case NOISE_CANNOT_TILE:
        return "this cannot tile: in every octave, repeat times frequency must be a whole number "
               "from 1 to 2^30";
    case NOISE_SIMPLEX_CANNOT_TILE:
        return "simplex noise cannot tile in more than one dimension, as its lattice is skewed";
    case NOISE_NOT_SMOOTH:
        return "white noise has no derivative";
    case NOISE_BAD_ARGUMENT:
        return "a pointer is NULL, or a size is too large";
    case NOISE_LACKING_SIMD:
        return "this processor or build lacks that instruction set";
    default:
        return "not enough memory";
    }
}

static bool within(double value, double low, double high)
{
    return value >= low && value <= high;
}

static noise_status check_settings(const noise_settings *s)
{
    if ((unsigned)s->kind >= NOISE_KIND_COUNT || (unsigned)s->sum > NOISE_RIDGED)
        return NOISE_BAD_KIND;
    if (!within(s->dimensions, 1,
                s->kind == NOISE_CLASSIC ? NOISE_MAX_DIMENSIONS : VECTOR_DIMENSIONS))
        return NOISE_BAD_DIMENSIONS;
    if (!within(s->octaves, 1, NOISE_MAX_OCTAVES))
        return NOISE_BAD_OCTAVES;
    bool usable = within(s->frequency, 1e-12, 1e12) && within(s->persistence, 0, 16) &&
                  within(s->lacunarity, 0.0625, 8) && within(s->warp, -1e12, 1e12);
    return usable ? NOISE_OK : NOISE_BAD_NUMBER;
}

static noise_status plan_periods(const noise_settings *s, noise_octave *octave)
{
    for (int axis = 0; axis < s->dimensions; axis++) {
        if (s->repeat[axis] == 0)
            continue;
        if (s->kind == NOISE_SIMPLEX && s->dimensions > 1)
            return NOISE_SIMPLEX_CANNOT_TILE;
        double cells = s->repeat[axis] * octave->frequency, whole = floor(cells + 0.5);
        if (!within(whole, 1, LONGEST_PERIOD) || fabs(cells - whole) > 1e-13 * whole)
            return NOISE_CANNOT_TILE;
        octave->period[axis] = (int32_t)whole;
        octave->tiles = true;
    }
    return NOISE_OK;
}

static noise_status plan_octaves(noise_field *field)
{
    const noise_settings *s = &field->settings;
    double frequency = s->frequency, amplitude = 1, total = 0, highest = 1;
    for (int i = 0; i < s->octaves; i++) {
        field->octaves[i] = (noise_octave){frequency, .amplitude = amplitude};
        field->frequencies[i] = (float)frequency;
        noise_status status = plan_periods(s, &field->octaves[i]);
        if (status != NOISE_OK)
            return status;
        total += amplitude;
        highest = fmax(highest, frequency);
        frequency *= s->lacunarity;
        amplitude *= s->persistence;
    }
    for (int i = 0; i < s->octaves; i++)
        field->octaves[i].amplitude /= total;
    for (int pushed = 0; pushed < s->dimensions; pushed++)
        for (int axis = 0; axis < s->dimensions; axis++)
            field->push_shifts[pushed][axis] = (5.37 * (pushed + 1) + 1.71 * axis) / s->frequency;
    field->reach = 1e36 / highest;
    field->is_always_safe = highest == 1 && s->warp == 0 && s->kind != NOISE_WHITE &&
                            s->kind != NOISE_SIMPLEX && !is_cellular(s->kind);
    return NOISE_OK;
}

static noise_status choose_simd(noise_field *field, const char *name)
{
    for (int set = ISA_COUNT - 1; set >= 0; set--) {
        field->simd = (isa)set;
        if (isa_is_available(field->simd) && (!name || strcmp(name, isa_names[set]) == 0))
            return NOISE_OK;
    }
    return NOISE_LACKING_SIMD;
}

noise_status noise_create(const noise_settings *settings, noise_field **field)
{
    if (field)
        *field = NULL;
    noise_status status = settings && field ? check_settings(settings) : NOISE_BAD_ARGUMENT;
    if (status != NOISE_OK)
        return status;
    const size_t alignment = _Alignof(noise_field);
    char *allocation = calloc(1, sizeof(noise_field) + alignment);
    if (!allocation)
        return NOISE_OUT_OF_MEMORY;
    noise_field *made = (void *)(allocation + alignment - (uintptr_t)allocation % alignment);
    made->allocation = allocation;
    made->settings = *settings;
    made->settings.simd = NULL;
    status = choose_simd(made, settings->simd);
    if (status == NOISE_OK)
        status = plan_octaves(made);
    if (status != NOISE_OK) {
        free(allocation);
        return status;
    }
    noise_fill_tables(made);
    *field = made;
    return NOISE_OK;
}

void noise_destroy(noise_field *field)
{
    if (field)
        free(field->allocation);
}

/* At worst every feature point is in the far corner of its cell. From a corner of the lattice,
 * each is then a whole diagonal away. From a cell's middle, the second nearest is 1.5 away on one
 * axis and 0.5 on the others. The difference peaks with the second, when the nearest is at 0. */
static double cellular_peak(noise_kind kind, int dimensions)
{
    double from_corner = sqrt(dimensions), from_middle = sqrt(2.25 + 0.25 * (dimensions - 1));
    return kind == NOISE_CELLULAR ? from_corner : fmax(from_corner, from_middle);
}

/* What one octave gives when every corner's gradient points its best way. */
static double peak_of(noise_kind kind, int dimensions)
{
    static const double improved_peaks[] = {0.5, 1, 1.0363539, 1.5365824};
    if (is_cellular(kind))
        return cellular_peak(kind, dimensions);
    if (kind == NOISE_CLASSIC)
        return sqrt(dimensions) / 2;
    return kind == NOISE_IMPROVED ? improved_peaks[dimensions - 1] : 1;
}

void noise_range(const noise_field *field, double *low, double *high)
{
    double peak = peak_of(field->settings.kind, field->settings.dimensions);
    noise_sum sum = field->settings.sum;
    bool has_sign = sum == NOISE_FBM && !is_cellular(field->settings.kind);
    *low = has_sign ? -peak : sum == NOISE_RIDGED && peak < 1 ? (1 - peak) * (1 - peak) : 0;
    *high = sum == NOISE_RIDGED ? 1 : peak;
}
