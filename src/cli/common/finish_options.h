/* --exposure, --tone and --encoding, which a render and `convert` share. */
#ifndef CLI_COMMON_FINISH_OPTIONS_H
#define CLI_COMMON_FINISH_OPTIONS_H

#include "cli/common/options.h"
#include "image/finish.h"

/* Three rows of a table of options, which fill a finish_settings. */
// clang-format off
#define FINISH_OPTIONS(how)                                                     \
    {"--exposure", "STOPS", "brighten the picture; each stop doubles its light", \
     .single = &(how).exposure, .min = -MOST_STOPS, .max = MOST_STOPS},         \
    {"--tone", "none|soft", "soft rolls highlights off toward white",           \
     CHOICE((how).tone, tone_names)},                                           \
    {"--encoding", "gamma2|srgb", "of 8-bit pictures (default: the book's gamma2)", \
     CHOICE((how).encoding, encoding_names)}
// clang-format on

#endif
