/* Reading pictures. The format comes from the content, not from the name. */
#ifndef IMAGE_DECODE_H
#define IMAGE_DECODE_H

#include "base/buffer.h"
#include "base/text.h"
#include "image/image.h"

enum { MAX_PICTURE_FILE = 2000 << 20 }; /* stb counts bytes in an int */

/* What was odd about a file that could still be read. */
typedef struct {
    text_encoding encoding;
    bool is_lossy;
    bool is_unsupported; /* after a failure: the file is of a kind that we do not read, not damaged
                          */
    bool had_crlf_in_pixels; /* binary output that Windows took for text */
    bool has_more_pictures;
    bool has_unread_parts;    /* an EXR's other layers, or pixels outside its frame */
    bool has_other_primaries; /* as an EXR in ACES has */
    double divisor;           /* the size of a PFM's scale, or 0 for the usual 1 */
    size_t too_low, too_high, not_numbers, fractions;
} image_oddities;

/* How much of a file is heeded. Grey always becomes RGB, and a photo is turned upright. */
typedef enum {
    READ_BARE,
    READ_USUALLY, /* alpha and a PNG's colour tag are kept */
    READ_FULLY    /* and which values were not finite. An animation is unsupported */
} thoroughness;

bool image_decode(const void *bytes, size_t size, thoroughness how, image *result,
                  image_oddities *odd, error *why);

/* The message names the file. */
bool image_load(const char *path, thoroughness how, image *result, image_oddities *odd, error *why);

/* One sentence, or nothing. */
void describe_oddities(const image_oddities *odd, buffer *out);

#endif
