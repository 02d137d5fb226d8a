/* The Perlin chapter's steps up to 5.5, judged without knowing the reader's random numbers. */
#ifndef CHECK_UNKNOWN_TABLES_UNKNOWN_TABLES_H
#define CHECK_UNKNOWN_TABLES_UNKNOWN_TABLES_H

#include "check/reading.h"

typedef enum {
    TABLES_SETTLED,     /* the step, its scale and any mistakes explain the whole picture */
    TABLES_SEAMS,       /* the step fits only where no coordinate is negative */
    TABLES_STEP_ONLY,   /* the step is plain, but something else differs that we cannot name */
    TABLES_UNEXPLAINED, /* no step fits */
} tables_outcome;

typedef struct {
    tables_outcome outcome;
    reading best;            /* its `source` means nothing */
    reading alternatives[4]; /* these would give just such a picture too */
    int alternative_count;
    const char *fault; /* what differs, if only the step fits */
} tables_verdict;

/* `framing` has the slips in writing and the background, as the sky shows them. The sky cannot show
 * whether the picture is mirrored, or which edition's camera drew it. `meant` may be NULL. */
tables_verdict judge_without_tables(examination *exam, const reading *framing,
                                    const catalog_entry *meant, bool tries_odd_scales);

#endif
