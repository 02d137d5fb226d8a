/* What the two spheres must look like whatever their tables: the light, the colour, the outline. */
#ifndef CHECK_UNKNOWN_TABLES_SPHERES_LIGHTING_H
#define CHECK_UNKNOWN_TABLES_SPHERES_LIGHTING_H

#include "check/reading.h"

/* Compares with the scene in a plain grey of the texture's mean. `patchiness` is by how much, as a
 * share, the texture's mean over a unit square differs from that by chance. Says what differs, or
 * NULL. */
const char *badly_lit_part(examination *exam, const reading *r, float mean, double patchiness);

/* Whether the pixels on the horizon are partly sky, as antialiasing makes them. */
bool has_soft_horizon(examination *exam, const reading *r);

#endif
