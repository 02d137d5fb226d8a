/* Finds the objects that a tree would not help with, or that would spoil it. */
#ifndef ENGINE_BVH_OUTLIERS_H
#define ENGINE_BVH_OUTLIERS_H

#include "tracer/bvh.h"

/* Moves at most `most` of the items to the end, and returns how many: those that are about as large
 * as all together, like the ground, and those that lie far from the rest, like a sun. */
int move_outliers_last(bvh_item *items, int count, int most);

#endif
