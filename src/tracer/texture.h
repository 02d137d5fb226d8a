/* Chapter 4: a texture gives a colour for each point of a surface. */
#ifndef TRACER_TEXTURE_H
#define TRACER_TEXTURE_H

#include "tracer/beyond/field_texture.h"
#include "tracer/hit_record.h"
#include "tracer/image_texture.h"
#include "tracer/noise_texture.h"

typedef enum {
    TEXTURE_SOLID,
    TEXTURE_CHECKER,
    TEXTURE_IMAGE,
    TEXTURE_NOISE,
    TEXTURE_FIELD,
    TEXTURE_CUSTOM
} texture_kind;

typedef struct {
    float scale;
    int even, odd; /* textures that were added earlier */
} checker_texture;

/* A texture from outside the tracer. Its function must be compiled for the same lanes. */
typedef void texture_function(const void *data, const hit_record *rec, color *value);

typedef struct {
    texture_function *value;
    const void *data;
} custom_texture;

typedef struct {
    texture_kind kind;
    union {
        float3 solid_color;
        checker_texture checker;
        image_texture *image;
        noise_texture noise;
        field_texture *field;
        custom_texture custom;
    };
} texture;

/* Section 4.2. Which texture shows at p. A cast in place of floor would double the cells at 0. */
static inline integer checker_choice(const checker_texture *checker, point3 p)
{
    vec3 cell = vec3_floor(vec3_times(p, 1 / checker->scale));
    integer parity = (to_integer(cell.x) ^ to_integer(cell.y) ^ to_integer(cell.z)) & 1;
    return integer_select(parity == 0, integer_of(checker->even), integer_of(checker->odd));
}

static inline color custom_texture_value(const custom_texture *custom, hit_record rec)
{
    color value;
    custom->value(custom->data, &rec, &value);
    return value;
}

static inline color texture_value(const texture *tex, const hit_record *rec)
{
    switch (tex->kind) {
    case TEXTURE_IMAGE:
        return image_texture_value(tex->image, rec->uv);
    case TEXTURE_NOISE:
        return grey(noise_texture_value(&tex->noise, rec->p));
    case TEXTURE_FIELD:
        return ramp_color(&tex->field->ramp, field_level(tex->field, rec->p));
    case TEXTURE_CUSTOM:
        return custom_texture_value(&tex->custom, *rec);
    default:
        return vec3_of(tex->solid_color);
    }
}

enum { NO_TEXTURE = -1 };

/* Each lane names its own texture, or keeps `value`. Lanes that share one are served together. */
static inline color textures_value(const texture *all, integer which, const hit_record *rec,
                                   color value)
{
    for (unsigned left; (left = mask_bits(which != NO_TEXTURE));) {
        int index = integer_lane(which, first_lane(left));
        mask sharing = which == index;
        integer next = integer_of(NO_TEXTURE);
        if (all[index].kind == TEXTURE_CHECKER)
            next = checker_choice(&all[index].checker, rec->p);
        else
            value = vec3_select(sharing, texture_value(&all[index], rec), value);
        which = integer_select(sharing, next, which);
    }
    return value;
}

#endif
