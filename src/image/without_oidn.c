/* Takes the place of oidn.c in a build without Open Image Denoise. */
#include "image/denoiser.h"

bool denoiser_is_available(error *why)
{
    return FAILED(why, "this build has no Open Image Denoise for --denoise; run ./build.sh full");
}

bool denoise_image(image *light, const image *albedo, const image *normal, int threads, error *why)
{
    (void)light, (void)albedo, (void)normal, (void)threads;
    return denoiser_is_available(why);
}
