/* The colours that a model's vertices carry. */
#ifndef SCENE_MODELS_COLORS_H
#define SCENE_MODELS_COLORS_H

#include "production/mesh/mesh.h"

#define PLAIN_GREY ((float3){0.7f, 0.7f, 0.7f}) /* for whatever has no colour of its own */
#define NO_COLOR ((float3){-1, -1, -1})         /* a vertex's, until settle_colors */

/* Turns the file's sRGB colours, from 0 to 1 or to 255, into light. The materials that they show on
 * become white, and use them. */
void settle_colors(mesh *m);

float brightest_of(float3 c);

/* From 0 to `most`, even for NaN. */
static inline float held_to(float value, float most)
{
    return value > most ? most : value > 0 ? value : 0;
}

#endif
