#include "check/beyond_grain.h"

#include "compare/difference.h"

#include <math.h>

enum { RADIUS = 3, STANDARD_ERRORS = 3 };

static double level_of(const image *picture, double light)
{
    light = fmin(fmax(light, 0), 1);
    return 255 * (picture->skips_gamma ? light : sqrt(light));
}

/* By how many levels the pixels round (x, y) differ on average, less what their grain explains.
 * Grain is what changes from one pixel to the next. */
static double excess_at(const image *theirs, const image *right, int x, int y, int channel)
{
    double light = 0, gain = 0, squared_steps = 0, count = 0;
    for (int j = y > RADIUS ? y - RADIUS : 0; j <= y + RADIUS && j < right->height; j++) {
        int first = x > RADIUS ? x - RADIUS : 0;
        double before = 0;
        for (int i = first; i <= x + RADIUS && i < right->width; i++) {
            size_t at = 3 * ((size_t)j * (size_t)right->width + (size_t)i) + (size_t)channel;
            double own = theirs->linear[at] - right->linear[at];
            squared_steps += i > first ? (own - before) * (own - before) : 0;
            before = own;
            light += right->linear[at];
            gain += own;
            count++;
        }
    }
    /* A step holds the grain of two pixels. */
    double excess = fmax(fabs(gain) - (double)STANDARD_ERRORS * sqrt(squared_steps / 2), 0);
    return fabs(level_of(right, (light + copysign(excess, gain)) / count) -
                level_of(right, light / count));
}

bool draw_difference_beyond_grain(const image *theirs, const image *right, image *map, error *why)
{
    image levels = {0}, none = {0};
    bool drawn = image_create(&levels, right->width, right->height, IMAGE_BYTES, why) &&
                 image_create(&none, right->width, right->height, IMAGE_BYTES, why);
    size_t at = 0;
    for (int y = 0; drawn && y < right->height; y++)
        for (int x = 0; x < right->width; x++)
            for (int channel = 0; channel < 3; channel++, at++) {
                levels.bytes[at] = (uint8_t)excess_at(theirs, right, x, y, channel);
                none.bytes[at] = 0;
            }
    drawn = drawn && draw_heat_map(&levels, &none, NULL, map, why);
    image_free(&levels);
    image_free(&none);
    return drawn;
}
