/* One file of a pair, and how far it could be read. */
#ifndef COMPARE_SIDE_H
#define COMPARE_SIDE_H

#include "image/decode.h"

typedef enum {
    SIDE_MISSING,
    SIDE_UNREADABLE,
    SIDE_DAMAGED, /* from here on, there is `content` */
    SIDE_FOREIGN, /* in a format that we cannot decode */
    SIDE_DECODED
} side_state;

typedef struct {
    const char *path;
    bool is_in_folder; /* nobody will write to a pipe that was only found there */
    side_state state;
    buffer content;
    image picture; /* without data unless it was decoded */
    image_oddities odd;
    error why; /* it was not */
} pair_side;

/* Set the first two fields before. */
void read_side(pair_side *side);
void side_free(pair_side *side);

#endif
