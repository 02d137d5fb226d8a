/* The ways in which readers' programs weigh the corners of a cell, one axis at a time. */
#ifndef CHECK_UNKNOWN_TABLES_LATTICE_MODEL_H
#define CHECK_UNKNOWN_TABLES_LATTICE_MODEL_H

#include <stdbool.h>

typedef enum { MODEL_BLOCKS, MODEL_VALUES, MODEL_GRADIENTS } model_kind;

typedef enum {
    BLEND_HERMITE,
    BLEND_LINEAR,
    BLEND_TWICE,
    BLEND_TWICE_WITH_OFFSETS, /* the gradients' offsets are smoothed once, too */
    BLEND_QUINTIC,            /* not the book's; it is here lest it be taken for one that is */
    BLEND_COUNT
} blend_rule;

/* These differ only where a coordinate is negative. */
typedef enum {
    CELL_FLOOR,
    CELL_TRUNCATED,       /* and so is the fraction, which turns negative */
    CELL_TRUNCATED_ALONE, /* the fraction is right */
    CELL_SATURATED,       /* the cell becomes 0, and its corners 0 and 1 */
    CELL_SATURATED_LATE,  /* each corner becomes 0 */
    CELL_COUNT
} cell_rule;

typedef struct {
    model_kind kind;
    float scale;
    blend_rule blend;
    cell_rule cell;
    bool lacks_remap;
} lattice_model;

typedef struct {
    int corner[2];
    float weight[2], offset[2];
} axis_blend;

static inline float smoothed(float t)
{
    return t * t * (3 - 2 * t);
}

static inline float blend_weight(blend_rule blend, float t)
{
    if (blend == BLEND_HERMITE)
        return smoothed(t);
    if (blend == BLEND_QUINTIC)
        return t * t * t * (t * (6 * t - 15) + 10);
    return blend == BLEND_LINEAR ? t : smoothed(smoothed(t));
}

/* `x` is already scaled. */
static inline axis_blend blend_along(const lattice_model *model, float x)
{
    int truncated = (int)x, floored = truncated - (x < (float)truncated), low = floored;
    if (model->cell == CELL_TRUNCATED || model->cell == CELL_TRUNCATED_ALONE)
        low = truncated;
    int high = low + 1;
    if (low < 0 && model->cell >= CELL_SATURATED) {
        low = 0;
        high = model->cell == CELL_SATURATED;
    }
    float t = x - (float)(model->cell == CELL_TRUNCATED ? truncated : floored);
    float weight = model->kind == MODEL_BLOCKS ? 0 : blend_weight(model->blend, t);
    float offset = model->blend == BLEND_TWICE_WITH_OFFSETS ? smoothed(t) : t;
    return (axis_blend){{low, high}, {1 - weight, weight}, {offset, offset - 1}};
}

#endif
