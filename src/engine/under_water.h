/* A flat shape of glass may be the surface of a pool, with the camera in the water behind it. Or it
 * may be a window, with only air behind it. What lies round the camera tells which. */
#ifndef ENGINE_UNDER_WATER_H
#define ENGINE_UNDER_WATER_H

#include "engine/stage.h"

enum { MOST_SIGHTS = 8 * 8 * 8 };

typedef struct {
    float3 direction;
    float distance;
    int object;
} sight;

/* What the camera has round it. Start with zeros: it is filled in when first needed. */
typedef struct {
    sight sights[MOST_SIGHTS];
    int count;
} surroundings;

bool is_flat(const object_description *object);

/* For a flat object of glass, on a stage that has its medium_of_object. */
bool is_camera_under(const stage *st, int object, surroundings *seen);

#endif
