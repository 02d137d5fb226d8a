/* The objects that next event estimation sends shadow rays to. A strong one gets more of them. */
#ifndef PRODUCTION_LIGHTS_LIGHT_LIST_H
#define PRODUCTION_LIGHTS_LIGHT_LIST_H

#include "production/mesh/mesh_copies.h"
#include "tracer/texture.h"

typedef struct {
    int32_t *objects;
    int count;
    distribution choice; /* among `objects` */
    float *chances;      /* by object: of being chosen, so 0 for one that is not listed */
    bool has_mesh;
} light_list;

/* What a light's power is judged by. */
typedef struct {
    int kind;
    const float *settings; /* of its shape */
    const matrix *axes;    /* NULL unless they stretch that shape */
    const texture *glow;   /* NULL if it has none */
    const mesh *model;     /* NULL unless it glows by that model's own materials */
    double mesh_area;
} light_source;

/* `own_powers` starts zeroed, with a place for each of the scene's materials. */
double power_of_light(const light_source *light, double *own_powers);

/* Fills `choice` and `chances`, which must have room. It changes `powers`. */
void share_out_lights(light_list *lights, double *powers);

#endif
