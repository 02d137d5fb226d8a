/* The objects that next event estimation sends shadow rays to. */
#ifndef PRODUCTION_LIGHTS_LIGHT_LIST_H
#define PRODUCTION_LIGHTS_LIGHT_LIST_H

#include "production/lights/distribution.h"

typedef struct {
    int32_t *objects;
    int count;
    distribution choice; /* among `objects` */
    float *chances;      /* by object: of being chosen, so 0 for one that is not listed */
    bool has_mesh;
} light_list;

#endif
