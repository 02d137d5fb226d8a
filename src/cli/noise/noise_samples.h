/* Where a noise map is sampled, and what is found there. */
#ifndef CLI_NOISE_NOISE_SAMPLES_H
#define CLI_NOISE_NOISE_SAMPLES_H

#include "cli/noise/noise_source.h"

typedef struct {
    const noise_source *noise;
    const map_request *asked;
    int rows; /* a curve has one */
    double step[2];
} map_grid;

/* The source must be open. */
map_grid lay_out_grid(const noise_source *noise, const map_request *asked, int rows);

size_t sample_count(const map_grid *grid);

/* One number for each sample, top row first. */
void sample_values(const map_grid *grid, int frame, float *values);

/* Three for each: the unit normal of the surface whose height is the noise times the strength. */
void sample_normals(const map_grid *grid, int frame, float *normals);

/* The lowest and highest values of the first `frames`. `values` is left with the last of those. */
void measure_values(const map_grid *grid, int frames, float *values, double range[2]);

/* Says why a map with this range shows nothing, or a curve has gaps. Returns whether it is flat. */
bool note_flatness(const map_grid *grid, const double range[2]);

#endif
