#include "cli/noise_source.h"

#include "cli/messages.h"

#include "inspect/working.h"
#include <math.h>

void source_open(noise_source *noise, int dimensions, bool has_time, int time_period)
{
    noise_settings *s = &noise->settings;
    s->dimensions = dimensions + has_time;
    if (noise->is_chapter) {
        if (s->dimensions > 3)
            fail("the chapter's functions have three dimensions, not %d", s->dimensions);
        noise->tables = chapter_tables(noise->function, noise->source);
        if (!noise->tables)
            fail("not enough memory");
        return;
    }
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

double source_to_unit(const noise_source *noise, double value)
{
    bool has_sign = noise->is_chapter
                        ? noise->function == CHAPTER_VECTORS
                        : noise->settings.sum == NOISE_FBM && !is_cellular(noise->settings.kind);
    return fmax(0, fmin(has_sign ? (value + 1) / 2 : value, 1));
}
