/* PPM, PGM and PFM, as readers' programs really write them. */
#ifndef IMAGE_NETPBM_H
#define IMAGE_NETPBM_H

#include "image/decode.h"

bool netpbm_decode(const uint8_t *bytes, size_t size, image *result, image_oddities *odd,
                   error *why);

#endif
