#include "image/image.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool image_size_is_allowed(int64_t width, int64_t height, error *why)
{
    if (width < 1 || height < 1)
        return FAILED(why, "a picture of %.0fx%.0f has no pixels", (double)width, (double)height);
    if (width > MAX_IMAGE_SIDE || height > MAX_IMAGE_SIDE || width * height > MAX_IMAGE_PIXELS)
        return FAILED(why, "a picture of %.0fx%.0f is past the limit of %d a side and %d pixels",
                      (double)width, (double)height, MAX_IMAGE_SIDE, MAX_IMAGE_PIXELS);
    return true;
}

size_t image_values(const image *picture)
{
    return (size_t)picture->width * (size_t)picture->height * 3;
}

bool image_create(image *picture, int width, int height, image_kind kind, error *why)
{
    *picture = (image){.width = width, .height = height, .kind = kind};
    if (!image_size_is_allowed(width, height, why))
        return false;
    picture->data = calloc(image_values(picture), value_size(kind));
    return picture->data || FAILED(why, "not enough memory for %dx%d pixels", width, height);
}

void image_free(image *picture)
{
    free(picture->data);
    free(picture->levels);
    free(picture->alpha);
    free(picture->value_classes);
    *picture = (image){0};
}

bool image_tag(image *picture, transfer_curve curve, error *why)
{
    if (curve.kind == CURVE_UNTAGGED)
        return true;
    size_t white = picture->kind == IMAGE_BYTES ? UINT8_MAX : UINT16_MAX;
    picture->curve = curve;
    picture->levels = malloc((white + 1) * sizeof *picture->levels);
    if (!picture->levels) {
        image_free(picture);
        return FAILED(why, "not enough memory");
    }
    for (size_t level = 0; level <= white; level++)
        picture->levels[level] = (float)curve_to_light(curve, (double)level / (double)white);
    return true;
}

static uint8_t intensity_to_byte(float intensity)
{
    return intensity > 0 ? (uint8_t)(256 * (intensity < 0.999f ? intensity : 0.999f)) : 0;
}

uint8_t linear_to_byte(float linear)
{
    return intensity_to_byte(linear > 0 ? sqrtf(linear) : 0);
}

uint8_t image_byte(const image *picture, size_t index)
{
    if (picture->kind == IMAGE_WORDS)
        return word_to_byte(picture->words[index]);
    if (picture->kind == IMAGE_BYTES)
        return picture->bytes[index];
    return (picture->skips_gamma ? intensity_to_byte : linear_to_byte)(picture->linear[index]);
}

uint16_t image_word(const image *picture, size_t index)
{
    if (picture->kind == IMAGE_LINEAR)
        return (uint16_t)lroundf(65535 * sqrtf(fminf(fmaxf(picture->linear[index], 0), 1)));
    return picture->kind == IMAGE_WORDS ? picture->words[index]
                                        : (uint16_t)(257 * picture->bytes[index]);
}

float image_linear(const image *picture, size_t index)
{
    if (picture->kind == IMAGE_LINEAR)
        return picture->linear[index];
    if (picture->levels)
        return picture
            ->levels[picture->kind == IMAGE_WORDS ? picture->words[index] : picture->bytes[index]];
    if (picture->kind == IMAGE_WORDS) {
        float gamma = (float)picture->words[index] / 65535;
        return gamma * gamma;
    }
    /* The middle of the byte's step, so that converting back gives the same byte. */
    float gamma = ((float)picture->bytes[index] + 0.5f) / 256;
    return gamma * gamma;
}

float image_exponent_step(const image *picture, size_t pixel)
{
    const float *light = picture->linear + 3 * pixel;
    float brightest = fmaxf(light[0], fmaxf(light[1], light[2]));
    double exposure = picture->stored_exposure > 0 ? picture->stored_exposure : 1;
    int exponent;
    frexp(brightest * exposure, &exponent);
    return brightest > 0 ? (float)(ldexp(1, exponent - 8) / exposure) : 0;
}

bool image_convert(const image *picture, image_kind kind, image *result, error *why)
{
    if (!image_create(result, picture->width, picture->height, kind, why))
        return false;
    if (kind == IMAGE_BYTES && picture->kind == IMAGE_BYTES) {
        memcpy(result->bytes, picture->bytes, image_values(picture));
        return true;
    }
    for (size_t i = 0, count = image_values(picture); i < count; i++) {
        if (kind == IMAGE_BYTES)
            result->bytes[i] = image_byte(picture, i);
        else
            result->linear[i] = image_linear(picture, i);
    }
    return true;
}

bool image_undo_unusual_curve(image *picture, error *why)
{
    image light;
    if (is_usual_curve(picture->curve))
        return true;
    if (!image_convert(picture, IMAGE_LINEAR, &light, why))
        return false;
    light.alpha = picture->alpha;
    picture->alpha = NULL;
    image_free(picture);
    *picture = light;
    return true;
}
