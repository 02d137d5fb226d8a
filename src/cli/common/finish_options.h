/* --exposure, --tone and --encoding, which a render and `convert` share. */
#ifndef CLI_COMMON_FINISH_OPTIONS_H
#define CLI_COMMON_FINISH_OPTIONS_H

#include "cli/common/options.h"
#include "image/finish.h"

/* As typed. NULL stands for the default. */
typedef struct {
    double exposure;
    const char *tone, *encoding;
} finish_words;

option exposure_option(finish_words *words);
option tone_option(finish_words *words);
option encoding_option(finish_words *words);

/* Fails on a name that it does not know. */
finish_settings choose_finish(const finish_words *words);

#endif
