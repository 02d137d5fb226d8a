#include "cli/common/finish_options.h"

option exposure_option(finish_words *words)
{
    return (option){"--exposure",
                    "STOPS",
                    "brighten the picture; each stop doubles its light",
                    .number = &words->exposure,
                    .min = -MOST_STOPS,
                    .max = MOST_STOPS};
}

option tone_option(finish_words *words)
{
    return (option){"--tone", "none|soft", "soft rolls highlights off toward white",
                    .text = &words->tone};
}

option encoding_option(finish_words *words)
{
    return (option){"--encoding", "gamma2|srgb", "of 8-bit pictures (default: the book's gamma2)",
                    .text = &words->encoding};
}

finish_settings choose_finish(const finish_words *words)
{
    finish_settings how = {.exposure = (float)words->exposure};
    if (words->tone)
        how.tone = (tone_curve)choose("tone", words->tone, tone_names, TONE_COUNT);
    if (words->encoding)
        how.encoding =
            (byte_encoding)choose("encoding", words->encoding, encoding_names, ENCODING_COUNT);
    return how;
}
