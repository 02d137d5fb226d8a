#include "compare/tally.h"

#include <math.h>
#include <string.h>

static void widen_bounds(tally *t, int y, int width)
{
    int left = 0, right = width - 1;
    while (!t->fails[left])
        left++;
    while (!t->fails[right])
        right--;
    region_add(&t->bounds, (region){1, left, y, right + 1, y + 1});
}

void tally_row(tally *t, int y, int width)
{
    unsigned count = t->fails[0], touching = t->fails[0] & t->failed_above[0];
    for (int x = 1; x < width; x++) {
        count += t->fails[x];
        touching += (unsigned)(t->fails[x] * (t->fails[x - 1] + t->failed_above[x]));
    }
    if (count > 0)
        widen_bounds(t, y, width);
    t->count += count;
    t->touching += touching;
    memcpy(t->failed_above, t->fails, (size_t)width);
    memset(t->fails, 0, (size_t)width);
}

fault fault_of(const tally *t)
{
    const double one_sided = 0.8; /* nine tenths of the error go one way */
    if (t->count == 0)
        return (fault){0};
    fault found = fault_in(FAULT_PATTERN, t->bounds);
    bool is_sparse = t->count <= 4 || 4 * t->count <= (size_t)found.width * (size_t)found.height;
    if (is_sparse && 2 * t->touching <= t->count)
        found.kind = FAULT_STRAY_PIXELS;
    else if (fabs(t->gain) >= one_sided * t->total)
        found.kind = t->gain > 0 ? FAULT_BRIGHTER : FAULT_DARKER;
    return found;
}
