/* A speckle is a difference that few of its neighbours share, where neither picture is smooth.
 * A moved or recoloured object differs over whole runs of pixels, and specks that were added to one
 * picture have nothing like them in the other. So neither can pass itself off as grain. */
#include "compare/speckles.h"

#include <math.h>

enum { MOST_ALIKE = 1, REACH = 6, ENOUGH = 6 };

void find_speckles(const channel_pair *c, float *const roots[2], const float *contrast,
                   float *speckles)
{
    for (int y = 0; y < c->height; y++) {
        for (int x = 0; x < c->width; x++) {
            size_t at = clamped_place(c, x, y);
            float own = roots[1][at] - roots[0][at];
            int alike = 0;
            for (int i = 0; i < 9; i++) {
                size_t near = clamped_place(c, x + i % 3 - 1, y + i / 3 - 1);
                alike += near != at && 2 * own * (roots[1][near] - roots[0][near]) > own * own;
            }
            bool is_speckle = alike <= MOST_ALIKE && !is_ignored(c, at);
            speckles[at] = is_speckle ? fminf(fabsf(own), contrast[at]) : 0;
        }
    }
}

bool is_among_speckles(const channel_pair *c, const float *speckles, size_t pixel, float size)
{
    int column = (int)(pixel % (size_t)c->width), row = (int)(pixel / (size_t)c->width), count = 0;
    for (int y = row > REACH ? row - REACH : 0; y <= row + REACH && y < c->height; y++)
        for (int x = column > REACH ? column - REACH : 0; x <= column + REACH && x < c->width; x++)
            count += speckles[(size_t)y * (size_t)c->width + (size_t)x] >= size;
    return count >= ENOUGH;
}
