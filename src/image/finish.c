#include "image/finish.h"

#include "base/portable_math.h"

#include <math.h>

const char *const tone_names[TONE_COUNT] = {"none", "soft"};
const char *const encoding_names[ENCODING_COUNT] = {"gamma2", "srgb"};

static void expose(image *picture, double stops)
{
    double whole = ceil(stops), factor = ldexp(power_of(0.5, whole - stops), (int)whole);
    for (size_t i = 0, count = image_values(picture); i < count; i++)
        picture->linear[i] = (float)(picture->linear[i] * factor);
}

/* The highlights of the Khronos Group's PBR Neutral tone mapper, with an earlier knee. All three
 * channels shrink alike, which keeps the hue, and the light that is lost whitens the colour. */
static void soften(float rgb[3])
{
    const double knee = 0.6, headroom = 1 - knee, whitening = 0.15;
    double peak = fmaxf(rgb[0], fmaxf(rgb[1], rgb[2]));
    if (peak <= knee)
        return;
    /* It leaves the knee with a slope of 1, and never quite reaches 1. */
    double new_peak = 1 - headroom * headroom / (peak - knee + headroom);
    double color_kept = 1 / (1 + whitening * (peak - new_peak));
    for (int i = 0; i < 3; i++)
        rgb[i] = (float)(new_peak * (color_kept * rgb[i] / peak + (1 - color_kept)));
}

/* A search among the levels at which each byte starts needs no power for each pixel. */
static bool encode_as_srgb(image *picture, error *why)
{
    image result;
    if (!image_create(&result, picture->width, picture->height, IMAGE_BYTES, why))
        return false;
    double starts_at[256] = {0};
    for (int byte = 1; byte < 256; byte++)
        starts_at[byte] = curve_to_light(SRGB_CURVE, (byte - 0.5) / 255);
    for (size_t i = 0, count = image_values(picture); i < count; i++) {
        int byte = 0;
        for (int step = 128; step > 0; step /= 2)
            byte += picture->linear[i] >= starts_at[byte + step] ? step : 0;
        result.bytes[i] = (uint8_t)byte;
    }
    result.alpha = picture->alpha;
    picture->alpha = NULL;
    image_free(picture);
    *picture = result;
    return image_tag(picture, SRGB_CURVE, why);
}

bool finish_picture(image *picture, finish_settings how, bool is_for_screen, error *why)
{
    if (how.exposure != 0)
        expose(picture, how.exposure);
    if (!is_for_screen)
        return true;
    for (size_t i = 0; how.tone == TONE_SOFT && i < image_values(picture); i += 3)
        soften(&picture->linear[i]);
    return how.encoding != ENCODING_SRGB || encode_as_srgb(picture, why);
}
