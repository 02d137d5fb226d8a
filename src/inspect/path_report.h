/* One path of a render, told bounce by bounce. It runs the lesson's plain loop, so the stage must
 * be built for one lane. */
#ifndef INSPECT_PATH_REPORT_H
#define INSPECT_PATH_REPORT_H

#include "base/buffer.h"
#include "engine/stage.h"

typedef struct {
    uint32_t seed;
    int x, y; /* from the top left of the whole picture */
    int sample;
} path_choice;

/* Where the camera's ray lands. */
typedef struct {
    int object; /* or NO_OBJECT */
    float3 p;
} first_landing;

/* How many of a pixel's rays from the camera hit nothing, from its first path to that one. */
int count_camera_misses(const stage *st, path_choice last);

bool report_path(const stage *st, path_choice which, buffer *out, first_landing *first, error *why);

#endif
