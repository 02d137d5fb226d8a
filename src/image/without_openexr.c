/* Takes the place of openexr.cpp in a build without OpenEXR. */
#include "image/exr.h"

bool exr_is_available(error *why)
{
    return FAILED(why, "this build has no OpenEXR; run ./build.sh full");
}

bool exr_decode(const uint8_t *bytes, size_t size, bool keeps_alpha, image *result,
                image_oddities *odd, error *why)
{
    (void)bytes, (void)size, (void)keeps_alpha, (void)result;
    odd->is_unsupported = true;
    return exr_is_available(why);
}

bool exr_encode(const float *values, const uint16_t *alpha, int width, int height, int channels,
                buffer *out, error *why)
{
    (void)values, (void)alpha, (void)width, (void)height, (void)channels, (void)out;
    return exr_is_available(why);
}
