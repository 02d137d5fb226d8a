/* A formula at a moment. Its level can set a density, raise a bump or draw a surface. */
#ifndef PRODUCTION_TEXTURES_FIELD_TEXTURE_H
#define PRODUCTION_TEXTURES_FIELD_TEXTURE_H

#include "formula/evaluator.h"

typedef struct field_texture {
    formula *formula;
    float time;
} field_texture;

/* The most that a noisy medium's density times its size may be: about a ray's count of steps. */
#define MOST_FLIGHTS 1e4f

static inline real field_level(const field_texture *field, point3 p)
{
    return ISA_NAME(formula_level)(field->formula, &(formula_inputs){p, .time = field->time});
}

static inline vec3 field_uphill(const field_texture *field, point3 p)
{
    return ISA_NAME(formula_inward)(field->formula, &(formula_inputs){p, .time = field->time});
}

#endif
