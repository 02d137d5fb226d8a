#include "engine/bvh/outliers.h"

#include "engine/bvh/bvh_split.h"

/* `left_out` may be -1. */
static aabb bounds_without(const bvh_item *items, int count, int left_out)
{
    aabb bounds = aabb_empty();
    for (int i = 0; i < count; i++)
        if (i != left_out)
            bounds = aabb_union(bounds, bvh_item_box(&items[i]));
    return bounds;
}

/* How far an item reaches toward one of the six sides. */
static float reach_toward(const bvh_item *item, int side)
{
    const float reaches[6] = {-item->min.x, -item->min.y, -item->min.z,
                              item->max.x,  item->max.y,  item->max.z};
    return reaches[side];
}

/* An item without which the bounds would be far smaller, or -1. It must be outermost on a side. */
static int find_loner(const bvh_item *items, int count)
{
    float area = aabb_half_area(bounds_without(items, count, -1));
    for (int side = 0; side < 6 && count > 1; side++) {
        int outermost = 0;
        for (int i = 1; i < count; i++)
            if (reach_toward(&items[i], side) > reach_toward(&items[outermost], side))
                outermost = i;
        if (aabb_half_area(bounds_without(items, count, outermost)) < area / 16)
            return outermost;
    }
    return -1;
}

int move_outliers_last(bvh_item *items, int count, int most)
{
    int kept = count;
    for (int loner; count - kept < most && (loner = find_loner(items, kept)) >= 0;)
        swap_items(&items[loner], &items[--kept]);

    /* Nearly every ray would reach something so large anyway. */
    float large = aabb_half_area(bounds_without(items, kept, -1)) / 4;
    for (int i = kept - 1; i >= 0 && count - kept < most; i--)
        if (aabb_half_area(bvh_item_box(&items[i])) > large)
            swap_items(&items[i], &items[--kept]);
    return count - kept;
}
