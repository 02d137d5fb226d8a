/* Smooth or frosted glass. Its `fuzz` is the roughness. By the time it scatters, media.h has made
 * its `refraction_index` that of the far side of the surface over that of the ray's side. */
#ifndef PRODUCTION_MATERIALS_GLASS_H
#define PRODUCTION_MATERIALS_GLASS_H

#include "tracer/material.h"

#define glass_class ISA_NAME(glass_class)
extern const material_class glass_class;

#endif
