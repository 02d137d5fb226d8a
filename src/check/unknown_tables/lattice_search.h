/* Finds the linear model that explains a picture's near ground best. */
#ifndef CHECK_UNKNOWN_TABLES_LATTICE_SEARCH_H
#define CHECK_UNKNOWN_TABLES_LATTICE_SEARCH_H

#include "check/unknown_tables/lattice_fit.h"

/* The picture as it is and mirrored, under each edition's camera, with a lens and without. */
enum { VIEW_MIRRORED = 1, VIEW_OLD_CAMERA = 2, VIEW_OPEN_LENS = 4, VIEW_COUNT = 8 };

typedef struct {
    lattice_model model;
    int view;
    double cost;
} lattice_guess;

/* Among the scales that people choose. */
lattice_guess search_lattices(examination *exam, const surface_samples views[VIEW_COUNT]);

/* Among all tenths from 0.6 to 6.5, for a picture that is not mirrored. */
lattice_guess search_odd_scales(examination *exam, const surface_samples views[VIEW_COUNT],
                                model_kind kind);

#endif
