#include "engine/film.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static const double DIGIT_UNITS[EXCESS_DIGITS] = {1, 0x1p43, 0x1p86};

size_t film_pixels(const film *f)
{
    return (size_t)f->area.width * (size_t)f->area.height;
}

bool film_create(film *f, rect area, error *why)
{
    *f = (film){.area = area};
    f->sums = calloc(film_pixels(f), sizeof *f->sums);
    return f->sums || FAILED(why, "not enough memory for %dx%d pixels", area.width, area.height);
}

void film_free(film *f)
{
    free(f->sums);
    free(f->excess);
    *f = (film){0};
}

/* Of threads that make one at the same moment, the first has its way. */
bool film_make_excess(film *f)
{
    if (f->excess || f->has_lost_excess)
        return !f->has_lost_excess;
    pixel_sum *none = NULL, *made = calloc(film_pixels(f), EXCESS_DIGITS * sizeof *made);
    if (!made)
        f->has_lost_excess = true;
    else if (!atomic_compare_exchange_strong(&f->excess, &none, made))
        free(made);
    return !f->has_lost_excess;
}

/* Infinity, like NaN, is a fault of arithmetic and no amount of light. */
static double excess_of(float light)
{
    bool has_some = isfinite(light) && fabsf(light) > BRIGHTEST_SAMPLE;
    return has_some ? (double)light - (double)copysignf(BRIGHTEST_SAMPLE, light) : 0;
}

static int64_t take_digit(double *left, int digit)
{
    int64_t taken = (int64_t)(*left / DIGIT_UNITS[digit]);
    *left -= (double)taken * DIGIT_UNITS[digit];
    return taken;
}

void film_add_bright(film *f, int pixel, float3 light)
{
    add_to_pixel(&f->sums[pixel], light);
    double red = excess_of(light.x), green = excess_of(light.y), blue = excess_of(light.z);
    if ((red == 0 && green == 0 && blue == 0) || !film_make_excess(f))
        return;
    for (int digit = EXCESS_DIGITS - 1; digit >= 0; digit--) {
        pixel_sum *sum = f->excess + (size_t)digit * film_pixels(f) + pixel;
        sum->red += take_digit(&red, digit);
        sum->green += take_digit(&green, digit);
        sum->blue += take_digit(&blue, digit);
    }
}

bool film_is_whole(const film *f, error *why)
{
    return !f->has_lost_excess ||
           FAILED(why, "not enough memory for %dx%d pixels of such bright light", f->area.width,
                  f->area.height);
}

void film_drop_excess(film *f)
{
    free(f->excess);
    f->excess = NULL;
}

void film_swap_sums(film *a, film *b)
{
    pixel_sum *sums = a->sums, *excess = a->excess;
    a->sums = b->sums;
    a->excess = b->excess;
    b->sums = sums;
    b->excess = excess;
}

bool film_copy_excess(film *to, const film *from, error *why)
{
    if (!from->excess)
        film_drop_excess(to);
    else if (film_make_excess(to))
        memcpy(to->excess, from->excess, EXCESS_DIGITS * film_pixels(to) * sizeof(pixel_sum));
    return film_is_whole(to, why);
}

float3 film_mean(const film *f, size_t pixel)
{
    const pixel_sum *excess = f->excess;
    double red = (double)f->sums[pixel].red, green = (double)f->sums[pixel].green,
           blue = (double)f->sums[pixel].blue;
    for (size_t digit = 0; excess && digit < EXCESS_DIGITS; digit++) {
        pixel_sum sum = excess[digit * film_pixels(f) + pixel];
        double unit = DIGIT_UNITS[digit] * (double)SUM_UNITS_PER_ONE;
        red += (double)sum.red * unit;
        green += (double)sum.green * unit;
        blue += (double)sum.blue * unit;
    }
    double scale = 1 / ((double)SUM_UNITS_PER_ONE * (f->samples > 0 ? f->samples : 1));
    return (float3){(float)(red * scale), (float)(green * scale), (float)(blue * scale)};
}

bool film_develop(const film *f, image *result, error *why)
{
    if (!image_create(result, f->area.width, f->area.height, IMAGE_LINEAR, why))
        return false;
    for (size_t i = 0; i < film_pixels(f); i++) {
        float3 mean = film_mean(f, i);
        result->linear[3 * i] = mean.x;
        result->linear[3 * i + 1] = mean.y;
        result->linear[3 * i + 2] = mean.z;
    }
    return true;
}
