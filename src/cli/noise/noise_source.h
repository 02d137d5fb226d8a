/* The function that `raytracer noise` was asked for: the library's, or the chapter's. */
#ifndef CLI_NOISE_NOISE_SOURCE_H
#define CLI_NOISE_NOISE_SOURCE_H

#include "base/buffer.h"
#include "inspect/chapter_noise.h"

typedef struct {
    noise_settings settings;
    int repeat_count; /* how many periods were given; a single one serves every axis */
    bool unit;
    bool is_kind_given;
    bool is_chapter;
    chapter_function function;
    generator source;

    noise_field *field; /* these two are set by source_open */
    struct perlin *tables;
} noise_source;

/* A `time_period` above 0 is that of the last axis, which --repeat then leaves alone. */
void source_open(noise_source *noise, int dimensions, bool has_time, int time_period);

/* Missing coordinates of a chapter function are zero. Neither call applies --unit. */
double source_value(const noise_source *noise, const double *point);
void source_explain(const noise_source *noise, const double *point, buffer *out);

/* The value, and its derivative along each axis. Only for the library's kinds, and not white. */
double source_gradient(const noise_source *noise, const double *point, double *gradient);

/* Onto 0 to 1: (v + 1) / 2 for functions that have a sign. What is outside is clamped. */
double source_to_unit(const noise_source *noise, double value);

/* How fast that changes with the value. */
double source_unit_slope(const noise_source *noise, double value);

/* Of the first octave. */
bool source_is_on_lattice(const noise_source *noise, const double *point);

/* Improved noise in 1D has cells that are zero throughout. Returns whether it told of one. */
bool note_if_in_dead_cell(const noise_source *noise, const double *point);

typedef struct {
    const char *path, *ramp, *style;
    int width, height, frames, duration;
    int bits;        /* 0 for the default */
    double span;     /* the same */
    double range[2]; /* the values that become 0 and 1, if they differ */
    bool loop, at_corners, normalize;
    bool is_normal_map, green_is_down;
    double strength;
    int dimensions; /* of `corner`; 0 for the default */
    double corner[NOISE_MAX_DIMENSIONS];
} map_request;

void write_noise_maps(noise_source *noise, const map_request *asked);

#endif
