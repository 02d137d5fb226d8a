/* The tests behind weigh_evidence. Most look at one channel of both pictures. */
#ifndef COMPARE_NOISE_TESTS_H
#define COMPARE_NOISE_TESTS_H

#include "compare/fault.h"
#include "image/image.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CELL = 8 }; /* the side of the smallest square over which noise is measured */

static const float NO_LIGHT = 1e-5f; /* a byte of 0 stands for less than this */

static const float LAMP_SHADE = 1.0f / 500; /* what needs a deeper shade is a sun */

typedef struct {
    int width, height;
    float *light[2];        /* of the expected picture and the new one */
    float *rounding;        /* how far storing them may have moved their difference */
    float *shade;           /* under 1 in the glare of a sun or a lamp, else 1 */
    const uint8_t *ignored; /* or NULL */
    bool has_glare;
    float highlight;   /* light from which a place counts as one, or 0 if nothing passes white */
    bool is_clamped;   /* at 1, because a file holds no more */
    bool may_hide_sun; /* a small part of both is clamped, and may be of any brightness */
} channel_pair;

static inline size_t clamped_place(const channel_pair *c, int x, int y)
{
    x = x < 0 ? 0 : x < c->width ? x : c->width - 1;
    y = y < 0 ? 0 : y < c->height ? y : c->height - 1;
    return (size_t)y * (size_t)c->width + (size_t)x;
}

static inline bool is_ignored(const channel_pair *c, size_t pixel)
{
    return c->ignored && c->ignored[pixel];
}

static inline bool is_ordinary(const channel_pair *c, size_t pixel)
{
    return !is_ignored(c, pixel) && c->shade[pixel] == 1;
}

static inline bool may_have_been_brighter(const channel_pair *c, float light)
{
    return c->is_clamped && light > 0.99f;
}

enum { SQUARE_SIZES = 13 }; /* from CELL to the largest picture */

/* Each channel adds to these. They start zeroed. */
typedef struct {
    double brightness_z, pattern_z, stray_z;
    region brighter[SQUARE_SIZES], darker[SQUARE_SIZES], patterned[SQUARE_SIZES], strays, lines;
    bool excused_firefly;   /* as a sample of a light in the frame */
    double noise_per_light; /* of the latest channel, from test_squares */
} findings;

/* The light that both pictures reach within a pixel of this place. */
float brightest_in_both(const channel_pair *c, int x, int y);

void find_glare(channel_pair *c);      /* sets the shade */
void dim_glare(const channel_pair *c); /* multiplies by it */

/* Both return false if memory runs out. */
bool test_squares(const channel_pair *c, findings *found);
bool test_strays(const channel_pair *c, findings *found);

void test_lines(const channel_pair *c, findings *found); /* after test_squares */
void test_markers(const image *a, const image *b, const uint8_t *ignored, findings *found);

#endif
