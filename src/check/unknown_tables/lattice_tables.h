/* What the fitted numbers say of the tables that the reader's program drew. */
#ifndef CHECK_UNKNOWN_TABLES_LATTICE_TABLES_H
#define CHECK_UNKNOWN_TABLES_LATTICE_TABLES_H

#include "check/unknown_tables/lattice_fit.h"

typedef enum {
    NODES_EXPLAINED, /* they are as the book draws them, but for the mistakes that were added */
    NODES_ODD,       /* too few, or of another distribution */
    NODES_NOT_RANDOM /* they repeat, or follow their neighbours: this lattice is not the reader's */
} nodes_verdict;

nodes_verdict judge_nodes(const lattice_fit *fit, const lattice_model *model,
                          mistake_set *mistakes);

#endif
