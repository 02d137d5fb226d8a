#include "model/polygon.h"

#include <stdlib.h>

bool cut_polygon(polygon_cutter *cutter, const float3 *positions, const face_corner *corners,
                 int count)
{
    (void)positions, (void)corners;
    free(cutter->triangles);
    cutter->triangles = malloc((size_t)count * sizeof *cutter->triangles);
    for (int i = 0; cutter->triangles && i < count - 2; i++)
        memcpy(cutter->triangles[i], (int[]){0, i + 1, i + 2}, sizeof *cutter->triangles);
    return cutter->triangles;
}

void polygon_cutter_free(polygon_cutter *cutter)
{
    free(cutter->triangles);
}
