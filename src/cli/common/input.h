#ifndef CLI_COMMON_INPUT_H
#define CLI_COMMON_INPUT_H

#include "image/decode.h"

/* Says once what was odd about a file, if anything was. */
void note_oddities(const char *path, const image_oddities *odd);

/* Does that too, and fails if the file cannot be read. */
image load_picture(const char *path, image_oddities *odd);

/* A name by which to tell an input's identity: "-" may be a file that the shell opened. */
const char *input_file(const char *path);

/* Fails if `output`, which `option` names, is the file `input`. Either may be NULL. */
void refuse_overwriting(const char *option, const char *output, const char *input);

#endif
