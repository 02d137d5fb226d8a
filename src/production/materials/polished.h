/* A matte surface under a clear coat. Its `fuzz` is the roughness of the coat. */
#ifndef PRODUCTION_MATERIALS_POLISHED_H
#define PRODUCTION_MATERIALS_POLISHED_H

#include "tracer/material.h"

#define polished_class ISA_NAME(polished_class)
extern const material_class polished_class;

#endif
