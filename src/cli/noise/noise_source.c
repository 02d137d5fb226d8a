#include "cli/noise/noise_source.h"

#include "cli/common/messages.h"

#include "inspect/working.h"
#include <math.h>

void source_open(noise_source *noise, int dimensions, bool has_time, int time_period)
{
    noise_settings *s = &noise->settings;
    s->dimensions = dimensions + has_time;
    if (noise->is_chapter) {
        if (s->dimensions > 3)
            fail("the chapter's functions have three dimensions, not %d", s->dimensions);
        noise->tables = allocated(chapter_tables(noise->function, noise->source));
        return;
    }
    if (!noise->is_kind_given && s->dimensions == 1) /* where improved noise has flat cells */
        s->kind = NOISE_CLASSIC;
    if (noise->repeat_count > 1 && noise->repeat_count != dimensions)
        fail("--repeat has %d periods, for %d dimension%s", noise->repeat_count, dimensions,
             dimensions == 1 ? "" : "s");
    for (int axis = 1; axis < dimensions && noise->repeat_count == 1; axis++)
        s->repeat[axis] = s->repeat[0];
    if (has_time && dimensions < NOISE_MAX_DIMENSIONS)
        s->repeat[dimensions] = time_period;
    noise_status status = noise_create(s, &noise->field);
    if (status != NOISE_OK)
        fail("%s", noise_status_text(status));
}

static void scale_point(const noise_source *noise, const double *point, double frequency,
                        double *scaled)
{
    for (int axis = 0; axis < noise->settings.dimensions; axis++)
        scaled[axis] = fmax(-1e300, fmin(point[axis] * frequency, 1e300));
}

double source_value(const noise_source *noise, const double *point)
{
    if (!noise->is_chapter)
        return noise_at(noise->field, point);
    double p[3] = {0};
    scale_point(noise, point, noise->settings.frequency, p);
    return chapter_value(noise->tables, noise->function, p, noise->settings.octaves);
}

void source_explain(const noise_source *noise, const double *point, buffer *out)
{
    const noise_settings *s = &noise->settings;
    double frequency = s->frequency, amplitude = 1;
    for (int octave = 0; octave < s->octaves; octave++) {
        noise_working working;
        double p[NOISE_MAX_DIMENSIONS] = {0};
        scale_point(noise, point, frequency, p);
        if (noise->is_chapter) {
            chapter_explain(noise->tables, noise->function, p, &working);
        } else {
            noise_explain(noise->field, octave, p, &working);
            amplitude = noise->field->octaves[octave].amplitude;
        }
        if (s->octaves > 1)
            buffer_print(out, "octave %d: frequency %g, amplitude %g\n", octave + 1, frequency,
                         amplitude);
        print_working(&working, out);
        frequency *= s->lacunarity;
        amplitude /= 2;
    }
}

double source_gradient(const noise_source *noise, const double *point, double *gradient)
{
    double value = 0;
    noise_status status = noise_gradient_at(noise->field, point, &value, gradient);
    if (status != NOISE_OK)
        fail("%s", noise_status_text(status));
    return value;
}

static double unclamped_unit(const noise_source *noise, double value, double *slope)
{
    const noise_settings *s = &noise->settings;
    bool has_sign = noise->is_chapter ? noise->function == CHAPTER_VECTORS
                                      : s->sum == NOISE_FBM && !is_cellular(s->kind);
    double low = has_sign ? -1 : 0, high = 1;
    if (s->kind == NOISE_CELLULAR_SECOND) /* the only kind that often passes 1 */
        noise_range(noise->field, &low, &high);
    *slope = 1 / (high - low);
    return (value - low) / (high - low);
}

double source_to_unit(const noise_source *noise, double value)
{
    double slope;
    return fmax(0, fmin(unclamped_unit(noise, value, &slope), 1));
}

double source_unit_slope(const noise_source *noise, double value)
{
    double slope, unit = unclamped_unit(noise, value, &slope);
    return unit < 0 || unit > 1 ? 0 : slope;
}

bool source_is_on_lattice(const noise_source *noise, const double *point)
{
    for (int axis = 0; axis < noise->settings.dimensions; axis++) {
        double cells = point[axis] * noise->settings.frequency;
        if (fabs(cells - round(cells)) >
            1e-14 * fmax(fabs(cells), 1)) /* 0.1 is not quite a tenth */
            return false;
    }
    return true;
}

bool note_if_in_dead_cell(const noise_source *noise, const double *point)
{
    const noise_settings *s = &noise->settings;
    if (noise->is_chapter || s->kind != NOISE_IMPROVED || s->dimensions != 1 ||
        source_is_on_lattice(noise, point))
        return false;
    double slope = 0, value = source_gradient(noise, point, &slope);
    if (slope != 0 || value != (s->sum == NOISE_RIDGED ? 1 : 0))
        return false;
    note("in one dimension, improved noise is flat in about one cell in seven, as it is at %g; "
         "--kind classic or simplex suits a line",
         point[0]);
    return true;
}
