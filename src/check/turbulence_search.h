/* Finds the turbulence or marble whose statistics a picture has. */
#ifndef CHECK_TURBULENCE_SEARCH_H
#define CHECK_TURBULENCE_SEARCH_H

#include "check/lattice_search.h"
#include "check/simulated_texture.h"

typedef struct {
    bool is_found;
    bool is_close; /* as close as other tables would be; if not, only the step is known */
    texture_recipe recipe;
    int view;
} turbulence_guess;

turbulence_guess search_turbulence(examination *exam, const surface_samples views[VIEW_COUNT]);

#endif
