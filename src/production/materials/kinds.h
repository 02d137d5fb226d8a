/* Production's kinds of material, which are numbered after the lesson's. */
#ifndef PRODUCTION_MATERIALS_KINDS_H
#define PRODUCTION_MATERIALS_KINDS_H

#include "tracer/material_settings.h"

#define MATERIAL_POLISHED ((material_kind)MATERIAL_KIND_COUNT)
#define ALL_MATERIAL_KINDS ((int)MATERIAL_KIND_COUNT + 1)

#endif
