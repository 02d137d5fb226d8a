/* Taking the grain out of a render. oidn.c has these, or else without_oidn.c. */
#ifndef IMAGE_DENOISER_H
#define IMAGE_DENOISER_H

#include "image/image.h"

/* Fails, with the reason, if this build or this processor cannot denoise. */
bool denoiser_is_available(error *why);

/* Changes `light`. All three are linear, and of one size. */
bool denoise_image(image *light, const image *albedo, const image *normal, int threads, error *why);

#endif
