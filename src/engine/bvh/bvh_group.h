/* A run of items that the wide tree's builder keeps together, and the boxes round it. */
#ifndef ENGINE_BVH_BVH_GROUP_H
#define ENGINE_BVH_BVH_GROUP_H

#include "simd/four_floats.h"
#include "tracer/bvh.h"

/* An aabb that is quick to merge. The lanes are x, y, z and one that means nothing. */
typedef struct {
    four min, max;
} quick_box;

static inline quick_box quick_box_empty(void)
{
    return (quick_box){four_all(INFINITY), four_all(-INFINITY)};
}

/* Neither load reaches the object's number, which as a float would be slow to compute with. */
static inline quick_box quick_box_of(const bvh_item *item)
{
    const char *floats = (const char *)item;
    return (quick_box){four_load(floats), four_rotated(four_load(floats + 2 * sizeof(float)))};
}

static inline quick_box quick_box_union(quick_box a, quick_box b)
{
    return (quick_box){four_min(b.min, a.min), four_max(b.max, a.max)};
}

/* Twice the true centre, which orders boxes just as well. */
static inline four quick_box_center(quick_box box)
{
    return four_add(box.min, box.max);
}

static inline float quick_box_half_area(quick_box box)
{
    four size = four_sub(box.max, box.min);
    float x = four_lane(size, 0), y = four_lane(size, 1), z = four_lane(size, 2);
    return x * y + y * z + z * x;
}

typedef struct {
    quick_box bounds, centers;
    bvh_item *items;
    int count;
    float half_area;
} bvh_group;

static inline bvh_group bvh_group_of(bvh_item *items, int count)
{
    quick_box bounds = quick_box_empty(), centers = quick_box_empty();
    for (int i = 0; i < count; i++) {
        quick_box box = quick_box_of(&items[i]);
        four center = quick_box_center(box);
        bounds = quick_box_union(bounds, box);
        centers = quick_box_union(centers, (quick_box){center, center});
    }
    return (bvh_group){bounds, centers, items, count, quick_box_half_area(bounds)};
}

#endif
