/* One path of a render, told bounce by bounce. It runs the lesson's plain loop, on one lane. */
#ifndef INSPECT_PATH_REPORT_H
#define INSPECT_PATH_REPORT_H

#include "base/buffer.h"
#include "engine/stage.h"
#include "scene/scene.h"

typedef struct {
    uint32_t seed;
    bool samples_lights, samples_evenly;
    int x, y; /* from the top left of the whole picture */
    int sample;
} path_choice;

/* Where the camera's ray lands. */
typedef struct {
    int object; /* or NO_OBJECT */
    float3 p;
} first_landing;

/* How many of a pixel's rays from the camera hit nothing, from its first path to that one. */
bool count_camera_misses(const scene *s, path_choice last, int *misses, error *why);

bool report_path(const scene *s, path_choice which, buffer *out, first_landing *first, error *why);

#endif
