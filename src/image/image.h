/* An RGB picture in memory, top row first. */
#ifndef IMAGE_IMAGE_H
#define IMAGE_IMAGE_H

#include "base/error.h"
#include "image/curve.h"

#include <stddef.h>
#include <stdint.h>

enum { MAX_IMAGE_SIDE = 32768, MAX_IMAGE_PIXELS = 1 << 27 };

/* From coarse to fine. Bytes and words are ready for a screen. Linear values are amounts of light.
 */
typedef enum { IMAGE_BYTES, IMAGE_WORDS, IMAGE_LINEAR } image_kind;

static inline size_t value_size(image_kind kind)
{
    return kind == IMAGE_BYTES ? 1 : kind == IMAGE_WORDS ? 2 : sizeof(float);
}

typedef enum { VALUE_FINITE, VALUE_NAN, VALUE_INFINITY, VALUE_MINUS_INFINITY } value_class;

enum { OPAQUE_ALPHA = 65535 };

typedef struct {
    int width, height;
    image_kind kind;
    union {
        void *data;
        uint8_t *bytes;
        uint16_t *words;
        float *linear;
    };
    bool skips_gamma;       /* linear values become bytes as they are, as the first book begins */
    bool shares_exponents;  /* Radiance HDR: a pixel's channels have 8 bits of its brightest one */
    double stored_exposure; /* what such a file's light was multiplied by, or 0 */

    /* Untagged bytes and words count as the book's square root. image_tag sets these two. */
    transfer_curve curve;
    float *levels; /* the light of each byte or word */

    /* Decoding sets these only if there is something to tell. */
    uint16_t *alpha;        /* for each pixel */
    uint8_t *value_classes; /* for each value; `data` has a finite one in its place */
} image;

bool image_size_is_allowed(int64_t width, int64_t height, error *why);
bool image_create(image *picture, int width, int height, image_kind kind, error *why);
void image_free(image *picture);

/* Three for each pixel. */
size_t image_values(const image *picture);

/* Says what its bytes or words stand for. After a failure the picture is freed. */
bool image_tag(image *picture, transfer_curve curve, error *why);

/* The book's write_color: a gamma of 2, then 256 equal steps. */
uint8_t linear_to_byte(float linear);

static inline uint8_t word_to_byte(uint16_t word)
{
    return (uint8_t)((word + 128) / 257);
}

/* Value number `index`, converted if the picture holds another kind. Only light heeds a tag. */
uint8_t image_byte(const image *picture, size_t index);
uint16_t image_word(const image *picture, size_t index);
float image_linear(const image *picture, size_t index);

/* If the picture shares exponents: the light between two values that this pixel can hold. */
float image_exponent_step(const image *picture, size_t pixel);

/* To bytes, or to linear values. The result has neither alpha nor a tag. */
bool image_convert(const image *picture, image_kind kind, image *result, error *why);

/* Turns bytes or words with an unusual curve into light, which any format can be made of. */
bool image_undo_unusual_curve(image *picture, error *why);

#endif
