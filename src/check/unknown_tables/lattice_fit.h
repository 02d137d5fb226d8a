/* Up to section 5.5 the texture is linear in what stands on the lattice, so ridge least squares
 * finds those numbers, and what is left over tells whether the model was the reader's. */
#ifndef CHECK_UNKNOWN_TABLES_LATTICE_FIT_H
#define CHECK_UNKNOWN_TABLES_LATTICE_FIT_H

#include "check/unknown_tables/lattice_model.h"
#include "check/unknown_tables/surface_samples.h"

typedef enum {
    REGION_POSITIVE_GROUND, /* where no cell_rule matters */
    REGION_NEAR_GROUND,
    REGION_BALL
} fit_region;

/* A lattice point of the ground. */
typedef struct {
    int i, k;
    float value[2]; /* its value less a half, or its gradient along x and z */
    float doubt;    /* the standard error of those */
} lattice_node;

typedef struct {
    double cost;   /* minus the log of the evidence; it ranks models of the same samples */
    double misfit; /* the residual that neighbours share, which the picture's noise is not */
    double spread; /* the albedo's standard deviation */
    double samples_per_unknown;
    lattice_node *nodes; /* to be freed */
    int node_count;
} lattice_fit;

typedef enum { FIT_ROUGH, FIT_FINE, FIT_WITH_NODES } fit_effort;

lattice_fit fit_lattice(examination *exam, const surface_samples *samples,
                        const lattice_model *model, fit_region region, fit_effort effort);

#endif
