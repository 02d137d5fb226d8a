/* --exposure, --tone and --encoding, which a render and `convert` share. */
#ifndef CLI_COMMON_FINISH_OPTIONS_H
#define CLI_COMMON_FINISH_OPTIONS_H

#include "cli/common/options.h"
#include "image/finish.h"

#include <math.h>

/* What the options leave alone stays so, and finish_as_asked then keeps the picture's own. */
#define FINISH_NOT_ASKED ((finish_settings){NAN, TONE_COUNT, ENCODING_COUNT})

static inline finish_settings finish_as_asked(finish_settings own, finish_settings asked)
{
    return (finish_settings){isnan(asked.exposure) ? own.exposure : asked.exposure,
                             asked.tone == TONE_COUNT ? own.tone : asked.tone,
                             asked.encoding == ENCODING_COUNT ? own.encoding : asked.encoding};
}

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
