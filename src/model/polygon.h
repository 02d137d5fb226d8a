/* Cuts a polygon into triangles. */
#ifndef MODEL_POLYGON_H
#define MODEL_POLYGON_H

#include "tracer/vec3.h"

/* Places in a mesh's lists. The last two may be NOT_GIVEN. */
typedef struct {
    int32_t position, uv, normal;
} face_corner;

/* Start with zeros. It is kept from one polygon to the next, to spare allocations. */
typedef struct {
    int (*triangles)[3]; /* the result: count - 2 of them, as places among the corners */
    struct outline_point *points;
    int room;
    int64_t steps; /* the work done on all polygons so far, less what their sizes allow */
    bool gave_up;  /* some polygon took too long, and the rest of it became a fan */
} polygon_cutter;

/* The triangles turn the way that the polygon does. False if memory runs out. */
bool cut_polygon(polygon_cutter *cutter, const float3 *positions, const face_corner *corners,
                 int count);
void polygon_cutter_free(polygon_cutter *cutter);

#endif
