#include "compare/difference.h"

#include "compare/pixel_error.h"
#include "compare/tally.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static inline bool has_usual_bytes(const image *picture)
{
    return picture->kind == IMAGE_BYTES && is_usual_curve(picture->curve);
}

/* Most pixels of most pairs, so it pays to tell them quickly. */
static inline bool is_plainly_equal(const image *a, const image *b, size_t pixel)
{
    return has_usual_bytes(a) && has_usual_bytes(b) && !a->value_classes && !b->value_classes &&
           memcmp(a->bytes + 3 * pixel, b->bytes + 3 * pixel, 3) == 0 &&
           (a->alpha ? b->alpha && a->alpha[pixel] == b->alpha[pixel] : !b->alpha);
}

static size_t count_not_finite(const image *picture, const uint8_t *ignored)
{
    size_t count = 0, pixels = picture->value_classes ? image_values(picture) / 3 : 0;
    for (size_t pixel = 0; pixel < pixels; pixel++)
        count += !(ignored && ignored[pixel]) && !is_finite_pixel(picture, pixel);
    return count;
}

typedef struct {
    const image *a, *b;
    const uint8_t *ignored;
    double tolerance, squares;
    difference found;
    tally beyond, not_finite;
} measurement;

static void note_largest(difference *found, double size, int x, int y)
{
    if (size > found->largest) {
        found->largest = size;
        found->largest_x = x;
        found->largest_y = y;
    }
}

static void measure_row(measurement *m, int y)
{
    size_t pixel = (size_t)y * (size_t)m->a->width;
    for (int x = 0; x < m->a->width; x++, pixel++) {
        if ((m->ignored && m->ignored[pixel]) || is_plainly_equal(m->a, m->b, pixel))
            continue;
        pixel_error e = measure_pixel(m->a, m->b, pixel);
        m->squares += e.squares;
        m->found.differing += e.largest > 0;
        m->found.differing_in_alpha += e.in_alpha;
        note_largest(&m->found, e.largest, x, y);
        if (e.not_finite || e.largest > m->tolerance) {
            tally *t = e.not_finite ? &m->not_finite : &m->beyond;
            t->fails[x] = 1;
            t->gain += e.gain;
            t->total += e.total;
        }
    }
}

/* The same for two opaque pictures of bytes, which is the usual pair. Whole numbers and no branch
 * that noise could mislead make it several times as fast. */
static void measure_row_of_bytes(measurement *m, int y)
{
    int width = m->a->width, tolerance = (int)fmin(m->tolerance, 255);
    size_t first = (size_t)y * (size_t)width;
    const uint8_t *a = m->a->bytes + 3 * first, *b = m->b->bytes + 3 * first;
    const uint8_t *ignored = m->ignored ? m->ignored + first : NULL;
    if (memcmp(a, b, 3 * (size_t)width) == 0)
        return;
    int gain = 0, total = 0, differing = 0, row_largest = 0, row_largest_x = 0;
    int64_t squares = 0;
    for (int x = 0; x < width; x++, a += 3, b += 3) {
        if (ignored && ignored[x])
            continue;
        int red = b[0] - a[0], green = b[1] - a[1], blue = b[2] - a[2];
        int largest = abs(red) > abs(green) ? abs(red) : abs(green);
        largest = abs(blue) > largest ? abs(blue) : largest;
        int fails = largest > tolerance;
        squares += red * red + green * green + blue * blue;
        differing += largest > 0;
        gain += fails * (red + green + blue);
        total += fails * (abs(red) + abs(green) + abs(blue));
        m->beyond.fails[x] = (uint8_t)fails;
        if (largest > row_largest) {
            row_largest = largest;
            row_largest_x = x;
        }
    }
    m->squares += (double)squares;
    m->found.differing += (size_t)differing;
    m->beyond.gain += gain;
    m->beyond.total += total;
    note_largest(&m->found, row_largest, row_largest_x, y);
}

static bool is_only_bytes(const image *picture)
{
    return has_usual_bytes(picture) && !picture->alpha && !picture->value_classes;
}

difference measure_difference(const image *a, const image *b, const uint8_t *ignored,
                              double tolerance)
{
    measurement m = {.a = a, .b = b, .ignored = ignored, .tolerance = tolerance};
    for (int y = 0; y < a->height; y++) {
        (is_only_bytes(a) && is_only_bytes(b) ? measure_row_of_bytes : measure_row)(&m, y);
        tally_row(&m.beyond, y, a->width);
        if (a->value_classes || b->value_classes)
            tally_row(&m.not_finite, y, a->width);
    }
    difference found = m.found;
    size_t pixels = image_values(a) / 3;
    for (size_t pixel = 0; ignored && pixel < pixels; pixel++)
        found.ignored += ignored[pixel] != 0;
    found.compared = pixels - found.ignored;
    found.not_finite[0] = count_not_finite(a, ignored);
    found.not_finite[1] = count_not_finite(b, ignored);
    found.differing_not_finite = m.not_finite.count;
    found.beyond_tolerance = m.beyond.count + m.not_finite.count;
    found.fault = fault_of(m.not_finite.count > 0 ? &m.not_finite : &m.beyond);
    found.rmse = m.squares > 0 ? sqrt(m.squares / (3 * (double)found.compared)) : 0;
    found.psnr = m.squares > 0 ? 20 * log10(255 / found.rmse) : INFINITY;
    return found;
}

static void paint_error(pixel_error e, uint8_t *to)
{
    /* Each colour stands for four times the error of the one before: 1, 4, 16, 64 and 256. */
    static const double colors[][3] = {
        {30, 30, 140}, {150, 30, 150}, {240, 70, 30}, {255, 210, 40}, {255, 255, 255}};
    static const uint8_t green[3] = {0, 255, 0};
    double place = e.largest > 1 ? fmin(log2(e.largest) / 2, 3.999) : 0;
    const double *low = colors[(int)place], *high = colors[(int)place + 1];
    for (size_t i = 0; i < 3 && e.largest > 0; i++)
        to[i] = e.not_finite ? green[i]
                             : (uint8_t)(low[i] + (place - floor(place)) * (high[i] - low[i]));
}

bool draw_heat_map(const image *a, const image *b, const uint8_t *ignored, image *map, error *why)
{
    enum { GREY = 64 };
    if (!image_create(map, a->width, a->height, IMAGE_BYTES, why))
        return false;
    for (size_t pixel = 0, count = image_values(a) / 3; pixel < count; pixel++) {
        if (ignored && ignored[pixel])
            memset(map->bytes + 3 * pixel, GREY, 3);
        else if (!is_plainly_equal(a, b, pixel))
            paint_error(measure_pixel(a, b, pixel), map->bytes + 3 * pixel);
    }
    return true;
}
