/* The colours of a noise map: `--ramp NAME`, or `--ramp [LEVEL:]RRGGBB,...`. */
#ifndef CLI_NOISE_NOISE_RAMP_H
#define CLI_NOISE_NOISE_RAMP_H

#include "formula/color_ramp.h"

typedef struct {
    color_ramp colors;
    bool is_grey;
    bool is_light; /* and so needs the usual gamma. Grey and typed colours are stored as they are */
} map_ramp;

/* Ends the program on a mistake. */
map_ramp parse_map_ramp(const char *text);

void ramp_bytes(const map_ramp *ramp, float level, uint8_t bytes[3]);

#endif
