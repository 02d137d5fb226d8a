#include "compare/pixel_error.h"

#include <math.h>

/* Editors add the tag of sRGB freely, so it does not set two pictures' values apart. */
static bool share_a_curve(const image *a, const image *b)
{
    return a->kind != IMAGE_LINEAR && b->kind != IMAGE_LINEAR &&
           (is_usual_curve(a->curve)
                ? is_usual_curve(b->curve)
                : a->curve.kind == b->curve.kind && a->curve.gamma == b->curve.gamma);
}

/* The value from 0 to 255, as the picture `scale` would store it. */
static double level_of(const image *picture, size_t index, const image *scale)
{
    if (share_a_curve(picture, scale))
        return scale->kind == IMAGE_BYTES ? image_byte(picture, index)
                                          : image_word(picture, index) / 257.0;
    float light = image_linear(picture, index);
    if (scale->kind == IMAGE_LINEAR)
        return copysign(255 * sqrt(fabs((double)light)), light);
    if (scale->curve.kind == CURVE_UNTAGGED) {
        image one = {.kind = IMAGE_LINEAR, .linear = &light};
        return scale->kind == IMAGE_BYTES ? image_byte(&one, 0) : image_word(&one, 0) / 257.0;
    }
    double value = curve_from_light(scale->curve, light);
    return scale->kind == IMAGE_BYTES ? round(255 * value) : round(65535 * value) / 257;
}

/* The one whose steps measure the pair. */
static const image *coarser_of(const image *a, const image *b)
{
    if (a->kind != b->kind)
        return a->kind < b->kind ? a : b;
    return is_usual_curve(a->curve) ? a : b;
}

/* An HDR value stands for a whole step of light. Returns how far `other` lies outside that step. */
static double gain_over_step(const image *hdr, const image *other, size_t index)
{
    const float darkest_stored = 1e-32f; /* anything less is written as black */
    float half = image_exponent_step(hdr, index / 3) / 2, middle = hdr->linear[index];
    float ends[2] = {middle - half, half > 0 ? nextafterf(middle + half, 0) : darkest_stored};
    image step = {.kind = IMAGE_LINEAR, .linear = ends};
    double level = level_of(other, index, other);
    return level - fmin(fmax(level, level_of(&step, 0, other)), level_of(&step, 1, other));
}

static double gain_of(const image *a, const image *b, size_t index)
{
    if (a->kind == IMAGE_BYTES && b->kind == IMAGE_BYTES && share_a_curve(a, b))
        return b->bytes[index] - a->bytes[index];
    if (a->shares_exponents != b->shares_exponents)
        return a->shares_exponents ? gain_over_step(a, b, index) : -gain_over_step(b, a, index);
    const image *scale = coarser_of(a, b);
    return level_of(b, index, scale) - level_of(a, index, scale);
}

double alpha_level(const image *picture, const image *other, size_t pixel)
{
    if (!picture->alpha)
        return 255;
    bool as_byte = picture->kind == IMAGE_BYTES || other->kind == IMAGE_BYTES;
    return as_byte ? word_to_byte(picture->alpha[pixel]) : picture->alpha[pixel] / 257.0;
}

static int class_of(const image *picture, size_t index)
{
    return picture->value_classes ? picture->value_classes[index] : VALUE_FINITE;
}

bool is_finite_pixel(const image *picture, size_t pixel)
{
    for (size_t i = 3 * pixel; i < 3 * pixel + 3; i++)
        if (class_of(picture, i) != VALUE_FINITE)
            return false;
    return true;
}

static void add_error(pixel_error *found, double size)
{
    found->largest = size > found->largest ? size : found->largest;
    found->squares += size * size;
    found->total += size;
}

pixel_error measure_pixel(const image *a, const image *b, size_t pixel)
{
    pixel_error found = {0};
    bool is_visible = true;
    if (a->alpha || b->alpha) {
        double first = alpha_level(a, b, pixel), second = alpha_level(b, a, pixel);
        add_error(&found, fabs(first - second));
        found.in_alpha = first != second;
        is_visible = first > 0 && second > 0;
    }
    for (size_t i = 3 * pixel; i < 3 * pixel + 3; i++) {
        if (class_of(a, i) != class_of(b, i)) {
            found.not_finite = true;
            add_error(&found, 255);
        } else if (is_visible && class_of(a, i) == VALUE_FINITE) {
            double gain = gain_of(a, b, i);
            found.gain += gain;
            add_error(&found, fabs(gain));
        }
    }
    return found;
}
