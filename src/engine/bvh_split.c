/* The book cuts at the median. This uses the surface area heuristic of Goldsmith and Salmon: a
 * random ray meets a box in proportion to its area, so the cheapest cut has the least sum of area
 * times work. As Ingo Wald proposed, only the walls between a few bins are tried. */
#include "engine/bvh_split.h"

enum { BINS = 16 }; /* more make the build slower and the tree no better */

typedef struct {
    aabb bounds;
    int count;
} bin;

typedef struct {
    vec3 start, scale;
} bin_grid;

static vec3 twice_the_center(const bvh_item *item)
{
    return vec3_add(vec3_of(item->min), vec3_of(item->max));
}

static int bin_of(const bin_grid *grid, const bvh_item *item, int axis)
{
    vec3 place = vec3_mul(vec3_sub(twice_the_center(item), grid->start), grid->scale);
    return (int)real_clamp(axis == 0 ? place.x : axis == 1 ? place.y : place.z, 0, BINS - 1);
}

static bin merged(bin a, bin b)
{
    return (bin){aabb_union(a.bounds, b.bounds), a.count + b.count};
}

/* A node costs the same half empty as full, so counts are rounded up to whole nodes. */
static float cost_of(bin side, int node_width)
{
    int nodes = (side.count + node_width - 1) / node_width;
    return aabb_half_area(side.bounds) * (float)(nodes * node_width + side.count);
}

typedef struct {
    float cost;
    int axis, wall;
} cut;

static void try_walls(const bin bins[BINS], int axis, int node_width, cut *best)
{
    bin after[BINS], before = bins[0];
    after[BINS - 1] = bins[BINS - 1];
    for (int i = BINS - 2; i > 0; i--)
        after[i] = merged(bins[i], after[i + 1]);
    for (int wall = 1; wall < BINS; wall++) {
        if (before.count > 0 && after[wall].count > 0) {
            float cost = cost_of(before, node_width) + cost_of(after[wall], node_width);
            if (cost < best->cost)
                *best = (cut){cost, axis, wall};
        }
        before = merged(before, bins[wall]);
    }
}

int bvh_split(bvh_item *items, int count, int node_width)
{
    aabb centers = aabb_empty();
    for (int i = 0; i < count; i++)
        centers = aabb_including(centers, twice_the_center(&items[i]));
    bin_grid grid = {centers.min, vec3_scale(inverse_direction(vec3_sub(centers.max, centers.min)),
                                             real_of(BINS))};

    cut best = {.cost = INFINITY};
    for (int axis = 0; axis < 3; axis++) {
        bin bins[BINS];
        for (int i = 0; i < BINS; i++)
            bins[i] = (bin){aabb_empty(), 0};
        for (int i = 0; i < count; i++) {
            bin *chosen = &bins[bin_of(&grid, &items[i], axis)];
            *chosen = merged(*chosen, (bin){bvh_item_box(&items[i]), 1});
        }
        try_walls(bins, axis, node_width, &best);
    }
    if (best.wall == 0)
        return count / 2; /* they share a centre */

    int front = 0;
    for (int i = 0; i < count; i++) {
        if (bin_of(&grid, &items[i], best.axis) < best.wall) {
            bvh_item displaced = items[front];
            items[front++] = items[i];
            items[i] = displaced;
        }
    }
    return front;
}
