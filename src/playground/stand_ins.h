/* A worker is one thread, with no clock and no files. stand_ins.c replaces src/platform. */
#ifndef PLAYGROUND_STAND_INS_H
#define PLAYGROUND_STAND_INS_H

#include <stdbool.h>

/* Whether the page has handed over the map yet. */
bool has_earth_map(void);

#endif
