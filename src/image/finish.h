/* From the light that a render has gathered to a picture for a screen. */
#ifndef IMAGE_FINISH_H
#define IMAGE_FINISH_H

#include "image/image.h"

enum { MOST_STOPS = 30 };

typedef enum { TONE_NONE, TONE_SOFT, TONE_COUNT } tone_curve;
typedef enum { ENCODING_GAMMA_2, ENCODING_SRGB, ENCODING_COUNT } byte_encoding;

extern const char *const tone_names[TONE_COUNT];
extern const char *const encoding_names[ENCODING_COUNT];

/* All zeros is the book's way. */
typedef struct {
    float exposure; /* in stops: each doubles the light */
    tone_curve tone;
    byte_encoding encoding;
} finish_settings;

/* Changes a linear picture. One that is not for a screen only takes the exposure, and one that is
 * may end up as bytes. After a failure it must still be freed. */
bool finish_picture(image *picture, finish_settings how, bool is_for_screen, error *why);

#endif
