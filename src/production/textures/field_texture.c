#include "production/textures/field_texture.h"

#include <stdlib.h>

const char *const pattern_names[] = {"plain", "slope", "blob", "stripes", "rings", "patch"};
const char *const noise_kind_names[] = {
    "white",   "value",    "classic",         "improved",
    "simplex", "cellular", "cellular-second", "cellular-difference"};
const char *const noise_sum_names[] = {"fbm", "turbulence", "billow", "ridged"};

field_texture field_texture_defaults(noise_kind kind, double frequency, int octaves)
{
    field_texture field = {noise_defaults(kind, 3), .stretch = {1, 1, 1}, .axes = {1, 1, 1},
                           .turbulence = 0.5f, .ramp = ramps[RAMP_GREY]};
    field.settings.frequency = frequency;
    field.settings.octaves = octaves;
    return field;
}

static double largest_of(float3 v)
{
    return fmaxf(fmaxf(fabsf(v.x), fabsf(v.y)), fabsf(v.z));
}

/* Octaves are unrelated, so their slopes add up like a random walk. A true bound would make rays
 * crawl; this one can only lose a sliver that a ray barely grazes. */
static float steepness_of(const field_texture *field)
{
    const noise_settings *s = &field->settings;
    double pattern = largest_of(field->axes), squares = 0;
    if (field->pattern == PATTERN_PATCH)
        return (float)(pattern * (1 + fabsf(field->turbulence) * (float)PATCH_SEGMENTS));
    for (int i = 0; i < s->octaves; i++) {
        double slope = field->noise->octaves[i].frequency * field->noise->octaves[i].amplitude;
        squares += slope * slope;
    }
    double noise = sqrt(squares) * largest_of(field->stretch) * (s->kind == NOISE_SIMPLEX ? 5 : 2);
    noise *= (1 + fabs(s->warp) * noise) * (s->sum == NOISE_RIDGED ? 2 : 1);
    pattern *= field->pattern == PATTERN_PLAIN ? 0 : field->pattern == PATTERN_BLOB ? 2 : 1;
    return (float)(pattern + fabsf(field->turbulence) * noise);
}

bool field_texture_prepare(field_texture *field, error *why)
{
    if (field->settings.dimensions > VECTOR_DIMENSIONS)
        return FAILED(why, "a texture's noise has at most %d dimensions", VECTOR_DIMENSIONS);
    noise_status status = noise_create(&field->settings, &field->noise);
    if (status != NOISE_OK)
        return FAILED(why, "%s", noise_status_text(status));
    if (field->pattern == PATTERN_PATCH) {
        field->patch = malloc(sizeof *field->patch);
        if (!field->patch)
            return FAILED(why, "not enough memory for the scene");
        for (int i = 0; i < PATCH_SIDE * PATCH_SIDE; i++)
            field->patch->heights[i] = (float)patch_control_height(field->noise, i);
    }
    field->steepness = steepness_of(field);
    return true;
}

void field_texture_release(field_texture *field)
{
    noise_destroy(field->noise);
    free(field->patch);
}
