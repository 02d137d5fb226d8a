/* The book cuts at the median. This uses the surface area heuristic of Goldsmith and Salmon: a
 * random ray meets a box in proportion to its area, so the cheapest cut has the least sum of area
 * times work. As Ingo Wald proposed, only the walls between a few bins are tried. */
#include "engine/bvh/bvh_split.h"

enum { BINS = 16 }; /* more make the build slower and the tree hardly better */

/* A row of bins along each axis. A fourth count lets a bin's three be loaded together. */
typedef struct {
    four start, scale;
    quick_box bounds[BINS][3];
    float counts[BINS][4];
} bin_grid;

static void clear_bins(bin_grid *grid, quick_box centers)
{
    four extent = four_max(four_sub(centers.max, centers.min), four_all(1e-30f));
    grid->start = centers.min;
    grid->scale = four_div(four_all((float)BINS), extent);
    for (int i = 0; i < BINS; i++) {
        for (int axis = 0; axis < 3; axis++)
            grid->bounds[i][axis] = quick_box_empty();
        four_store(grid->counts[i], four_all(0));
    }
}

static void fill_bins(bin_grid *grid, const bvh_item *items, int count)
{
    four start = grid->start, scale = grid->scale;
    for (int i = 0; i < count; i++) {
        quick_box box = quick_box_of(&items[i]);
        four place = four_mul(four_sub(quick_box_center(box), start), scale);
        int bin[4];
        four_to_ints(bin, four_min(four_max(place, four_all(0)), four_all((float)(BINS - 1))));
        for (int axis = 0; axis < 3; axis++) {
            grid->bounds[bin[axis]][axis] = quick_box_union(grid->bounds[bin[axis]][axis], box);
            grid->counts[bin[axis]][axis] += 1;
        }
    }
}

/* What lies on one side of a wall, for each axis. */
typedef struct {
    quick_box bounds[3];
    four counts;
} side;

static inline side empty_side(void)
{
    return (side){{quick_box_empty(), quick_box_empty(), quick_box_empty()}, four_all(0)};
}

static inline void take_in(side *s, const bin_grid *grid, int bin)
{
    for (int axis = 0; axis < 3; axis++)
        s->bounds[axis] = quick_box_union(s->bounds[axis], grid->bounds[bin][axis]);
    s->counts = four_add(s->counts, four_load(grid->counts[bin]));
}

/* One cost for each axis. An empty side's is infinity times 0: NaN, which is never the least. */
static inline four cost_of(const side *s, float node_width)
{
    four sizes[4] = {four_sub(s->bounds[0].max, s->bounds[0].min),
                     four_sub(s->bounds[1].max, s->bounds[1].min),
                     four_sub(s->bounds[2].max, s->bounds[2].min), four_all(0)};
    four_transpose(sizes);
    four x = sizes[0], y = sizes[1], z = sizes[2];
    four half_area = four_add(four_mul(x, four_add(y, z)), four_mul(y, z));
    /* A node costs the same half empty as full, so the work counts whole nodes as well as items. */
    four nodes = four_truncated(
        four_mul(four_add(s->counts, four_all(node_width - 1)), four_all(1 / node_width)));
    return four_mul(half_area, four_add(four_mul(nodes, four_all(node_width / 2)), s->counts));
}

typedef struct {
    int axis;
    float place; /* as quick_box_center measures it */
} cut;

static int axis_of_least(four values)
{
    int axis = four_lane(values, 1) < four_lane(values, 0) ? 1 : 0;
    return four_lane(values, 2) < four_lane(values, axis) ? 2 : axis;
}

static cut cheapest_cut(const bin_grid *grid, int node_width)
{
    four cost_after[BINS];
    side after = empty_side(), before = empty_side();
    for (int wall = BINS - 1; wall > 0; wall--) {
        take_in(&after, grid, wall);
        cost_after[wall] = cost_of(&after, (float)node_width);
    }
    four least = four_all(INFINITY), best_wall = four_all(0);
    for (int wall = 1; wall < BINS; wall++) {
        take_in(&before, grid, wall - 1);
        four cost = four_add(cost_of(&before, (float)node_width), cost_after[wall]);
        /* Walls only rise, so this takes the new one wherever it is cheaper. */
        best_wall = four_max(best_wall, four_mul(four_less(cost, least), four_all((float)wall)));
        least = four_min(cost, least);
    }
    int axis = axis_of_least(least);
    return (cut){axis, four_lane(four_add(grid->start, four_div(best_wall, grid->scale)), axis)};
}

static inline float center_along(const bvh_item *item, int axis)
{
    float low, high;
    memcpy(&low, (const char *)&item->min + (size_t)axis * sizeof low, sizeof low);
    memcpy(&high, (const char *)&item->max + (size_t)axis * sizeof high, sizeof high);
    return low + high;
}

/* Every item is swapped, as that costs less than a branch that cannot be guessed. */
static int partition(bvh_item *items, int count, cut c)
{
    bvh_item *front = items;
    for (bvh_item *item = items; item < items + count; item++) {
        bool goes_in_front = center_along(item, c.axis) < c.place;
        swap_items(item, front);
        front += goes_in_front;
    }
    return (int)(front - items);
}

int bvh_split(const bvh_group *group, int node_width)
{
    bin_grid grid;
    clear_bins(&grid, group->centers);
    fill_bins(&grid, group->items, group->count);
    int front = partition(group->items, group->count, cheapest_cut(&grid, node_width));
    bool share_a_center = front == 0 || front == group->count;
    return share_a_center ? bvh_halve(group->count, node_width) : front;
}

void bvh_peel(const bvh_group *group, int peeled)
{
    int axis = axis_of_least(four_sub(group->bounds.min, group->bounds.max));
    for (int last = group->count - 1; last >= group->count - peeled; last--) {
        int outermost = last;
        float farthest = -INFINITY;
        for (int i = 0; i <= last; i++) {
            float center = center_along(&group->items[i], axis);
            outermost = center > farthest ? i : outermost;
            farthest = real_max(center, farthest);
        }
        swap_items(&group->items[outermost], &group->items[last]);
    }
}
