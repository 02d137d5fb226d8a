/* A libFuzzer target for the parsers that we wrote. stb's own decoders are left out. */
#include "base/points_csv.h"
#include "image/integrity.h"
#include "image/netpbm.h"
#include "image/radiance.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    error why;
    image picture = {0};
    image_oddities odd = {0};
    if (netpbm_decode(bytes, size, &picture, &odd, &why))
        image_free(&picture);
    png_is_whole(bytes, size, &why);
    jpeg_is_whole(bytes, size, &(byte_span){0}, &why);
    hdr_is_whole(bytes, size, &(radiance_header){0}, &why);
    bmp_is_whole(bytes, size, &odd.is_unsupported, &why);
    tga_is_whole(bytes, size, &odd.is_unsupported, &why);

    buffer text = {0};
    point_list points;
    text_to_utf8(bytes, size, &text);
    if (parse_points(&text, &points, &why))
        free(points.coordinates);
    buffer_free(&text);
    return 0;
}
