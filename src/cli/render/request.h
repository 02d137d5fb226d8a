/* What the user asked to have rendered. */
#ifndef CLI_RENDER_REQUEST_H
#define CLI_RENDER_REQUEST_H

#include "render/render.h"

enum { MAX_CHANGES = 64 };

/* NULL and 0 mean "as the scene has it". */
typedef struct {
    const char *scene, *output, *all, *earth, *checkpoint, *texture, *sky, *changes[MAX_CHANGES];
    int book; /* from 1 */
    bool has_book;
    int width, samples, depth, threads, frames, frame, change_count;
    double time, time_limit, checkpoint_seconds;
    const cluster *cluster;
    render_settings render; /* where nothing was asked, NaN or the count of an enum */
    bool no_light_sampling;
    aov_kind aov;
    bool denoise, orbit, has_time, has_source, dump, schema, watch;
    uint32_t seed;
    generator source;
    isa simd;
    bool test_preset, has_background, list, quiet, stats, version;
    background background;
    rect crop;         /* of width 0 for the whole picture */
    bool traces_pixel; /* the one that `crop` holds */
    int traced_sample;
} request;

request request_parse(char **arguments, int default_threads);
int run_request(const request *asked);

/* Builds the scene and applies the request's overrides. On failure nothing is left to free. */
bool request_load_scene(const request *asked, scene *s, error *why);

/* What a scene is at frame 0, of all that changes from frame to frame without a --set. */
typedef struct {
    float time;
    float3 lookfrom;
    double lookfrom_rest[3];
} scene_still;

scene_still still_of(const scene *s);

/* Moves the scene on to the request's frame. */
void request_set_frame(const request *asked, scene_still first, scene *s);

/* The part of the picture to render. */
rect request_window(const request *asked, const camera *cam);

#endif
