/* Cuts a polygon into triangles, even if it is concave, or reaches a hole by a slit. */
#ifndef SCENE_MODELS_POLYGON_H
#define SCENE_MODELS_POLYGON_H

#include "tracer/vec3.h"

/* Places in a mesh's lists. The last two may be NOT_GIVEN. */
typedef struct {
    int32_t position, uv, normal;
} face_corner;

/* Start with zeros. One serves a whole file. */
typedef struct {
    int (*triangles)[3]; /* the result: count - 2 of them, as places among the corners */
    bool gave_up;        /* some polygon took too long, and the rest of it was cut blindly */

    int64_t steps; /* the work done so far, less what the polygons' sizes allow */
    int room;      /* the lists suit so many corners */
    struct outline_point *points;
    struct point_by_x *by_x;
    int *queue;
} polygon_cutter;

/* The triangles turn the way that the polygon does. False if memory runs out. */
bool cut_polygon(polygon_cutter *cutter, const float3 *positions, const face_corner *corners,
                 int count);
void polygon_cutter_free(polygon_cutter *cutter);

#endif
