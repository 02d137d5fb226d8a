/* Textures from the noise library. As in the chapter's marble, a regular pattern is shaken by
 * noise. The result is a level, which can pick a colour, set a density or draw a surface. */
#ifndef PRODUCTION_TEXTURES_FIELD_TEXTURE_H
#define PRODUCTION_TEXTURES_FIELD_TEXTURE_H

#include "base/error.h"
#include "formula/color_ramp.h"
#include "formula/evaluator.h"
#include "formula/height_patch.h"
#include "noise/lanes.h"
#include "simd/functions.h"

/* With q = (p - center) * axes, and n the noise times `turbulence`, the level is: */
typedef enum {
    PATTERN_PLAIN,   /* 1/2 + n */
    PATTERN_SLOPE,   /* 1/2 + n + q.x + q.y + q.z */
    PATTERN_BLOB,    /* 1 + n - |q|^2 */
    PATTERN_STRIPES, /* 1/2 + sin(n + q.x + q.y + q.z) / 2 */
    PATTERN_RINGS,   /* the fraction of n + |q| */
    PATTERN_PATCH,   /* 1/2 - q.y + the height patch at (q.x, q.z) times `turbulence` */
    PATTERN_COUNT
} pattern_kind;

typedef struct field_texture {
    noise_settings settings;
    bool timed;     /* the noise's last dimension is time */
    float3 stretch; /* multiplies p on its way to the noise */
    float3 drift;   /* the noise's velocity */
    pattern_kind pattern;
    float3 center, axes;
    float turbulence;
    color_ramp ramp;

    formula *formula; /* unless NULL, this gives the level and the colour in place of the above */

    /* Filled by field_texture_prepare. */
    noise_field *noise;
    height_patch *patch;
    float time;
    float steepness; /* about the most that the level changes in a unit of distance */
} field_texture;

/* The most that a noisy medium's density times its size may be. A ray takes about that many steps.
 */
#define MOST_FLIGHTS 1e4f

extern const char *const pattern_names[PATTERN_COUNT];
extern const char *const noise_kind_names[NOISE_KIND_COUNT];
extern const char *const noise_sum_names[NOISE_RIDGED + 1];

field_texture field_texture_defaults(noise_kind kind, double frequency, int octaves);
bool field_texture_prepare(field_texture *field, error *why);
void field_texture_release(field_texture *field);

/* One space dimension is x, and two are the ground's x and z. `gradient` may be NULL. */
static inline real field_noise(const field_texture *field, point3 p, vec3 *gradient)
{
    int spatial = field->settings.dimensions - field->timed;
    vec3 q = vec3_mul(vec3_along(p, vec3_of(field->drift), real_of(-field->time)),
                      vec3_of(field->stretch));
    real zero = real_of(0), slope[4] = {zero, zero, zero, zero};
    real point[4] = {q.x, spatial == 2 ? q.z : q.y, q.z, zero};
    if (field->timed)
        point[spatial] = real_of(field->time);
    real n = ISA_NAME(noise_lanes)(field->noise, point, gradient ? slope : NULL);
    if (gradient) {
        vec3 along = {spatial > 0 ? slope[0] : zero, spatial > 2 ? slope[1] : zero,
                      spatial > 2    ? slope[2]
                      : spatial == 2 ? slope[1]
                                     : zero};
        *gradient =
            vec3_scale(vec3_mul(along, vec3_of(field->stretch)), real_of(field->turbulence));
    }
    return field->turbulence * n;
}

static inline vec3 pattern_space(const field_texture *field, point3 p)
{
    return vec3_mul(vec3_sub(p, vec3_of(field->center)), vec3_of(field->axes));
}

static inline real field_level(const field_texture *field, point3 p)
{
    if (field->formula)
        return ISA_NAME(formula_level)(field->formula, &(formula_inputs){p, .time = field->time});
    vec3 q = pattern_space(field, p);
    if (field->pattern == PATTERN_PATCH)
        return 0.5f - q.y + field->turbulence * patch_height(field->patch, q.x, q.z);
    real n = field_noise(field, p, NULL);
    switch (field->pattern) {
    case PATTERN_SLOPE:
        return 0.5f + n + (q.x + q.y + q.z);
    case PATTERN_BLOB:
        return 1 + n - length_squared(q);
    case PATTERN_STRIPES:
        return 0.5f + 0.5f * real_sin(n + (q.x + q.y + q.z));
    case PATTERN_RINGS:
        n += real_sqrt(length_squared(q));
        return n - real_floor(n);
    default:
        return 0.5f + n;
    }
}

/* The direction in which the level rises, for every pattern but stripes and rings. */
static inline vec3 field_uphill(const field_texture *field, point3 p)
{
    if (field->formula)
        return ISA_NAME(formula_inward)(field->formula, &(formula_inputs){p, .time = field->time});
    vec3 q = pattern_space(field, p), axes = vec3_of(field->axes), gradient;
    if (field->pattern == PATTERN_PATCH) {
        gradient = vec3_scale(patch_slope(field->patch, q.x, q.z), real_of(field->turbulence));
        return vec3_mul((vec3){gradient.x, real_of(-1), gradient.z}, axes);
    }
    field_noise(field, p, &gradient);
    if (field->pattern == PATTERN_BLOB)
        return vec3_along(gradient, vec3_mul(q, axes), real_of(-2));
    return field->pattern == PATTERN_SLOPE ? vec3_add(gradient, axes) : gradient;
}

#endif
