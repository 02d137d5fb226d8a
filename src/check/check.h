/* Works out what a reader's render shows, and what is wrong with it. See docs/check.md. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "base/buffer.h"
#include "check/reading.h"
#include "image/decode.h"

typedef enum {
    VERDICT_RIGHT,
    VERDICT_WRONG,             /* with mistakes that we know */
    VERDICT_OTHER_STEP,        /* right, but not the step that the reader meant */
    VERDICT_UNEXPLAINED,       /* the scene is recognised, and differs in some other way */
    VERDICT_UNKNOWN_GENERATOR, /* only what does not depend on the random numbers was judged */
    VERDICT_NOT_RECOGNISED
} verdict;

extern const char *const verdict_names[];

typedef enum {
    DARKNESS_NONE,
    DARKNESS_ALL,
    DARKNESS_ROOM,       /* nearly all */
    DARKNESS_ROUND_LAMP, /* and there is light where the lamp belongs */
    DARKNESS_SPECKS
} darkness;

enum { MOST_ALTERNATIVES = 8 };

typedef struct {
    verdict verdict;
    reading best;
    bool knows_scene, knows_generator;
    bool knows_framing;      /* of the Perlin chapter, even if not its step */
    bool may_have_other_map; /* the scene shows the earth, and no map was named */
    bool is_too_grainy;      /* for a mistake to be named */
    bool hides_turns;        /* its grain would also fit a block that is not turned */
    bool is_lossy;
    const catalog_entry *meant;              /* or NULL */
    reading alternatives[MOST_ALTERNATIVES]; /* the picture cannot tell these from the best */
    int alternative_count;
    mistake_set cannot_show; /* they would be under the noise here */
    char difference[240];    /* where and how it differs, if that is unexplained */
    char suspects[120];      /* the functions that could cause that, as quiz --only takes them */
    darkness darkness;
    double aspect_ratio; /* of the picture */
    rect cropped;        /* of width 0, unless a border was cut off */
} diagnosis;

bool diagnose(examination *exam, const catalog_entry *meant, diagnosis *result);

/* Theirs, a right render, and the heat map of the two, side by side. */
bool draw_diagnosis(examination *exam, const diagnosis *d, image *result);

void describe_diagnosis(const diagnosis *d, const image_oddities *odd, buffer *out);
void diagnosis_as_json(const diagnosis *d, const image_oddities *odd, buffer *out);

#endif
