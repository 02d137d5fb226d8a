/* How the page is answered. A call gives JSON, and may leave bytes beside it, such as pixels. Both
 * last until the next call. wasm.js is the other end. */
#ifndef PLAYGROUND_REPLY_H
#define PLAYGROUND_REPLY_H

#include "base/buffer.h"
#include "image/image.h"

#define EXPORT __attribute__((visibility("default")))

/* Empty, for the JSON to be written to. */
buffer *new_reply(void);

const char *error_reply(const error *why);

/* As a string. It frees the text. */
const char *text_reply(buffer *text);

/* Gives the size, and leaves the pixels as a canvas takes them. It frees the picture. */
const char *picture_reply(image *picture);

#endif
