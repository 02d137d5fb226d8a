/* The mistakes that readers make, and their harmless choices. Nothing outside this folder knows
 * them.
 *
 * Each has a name here, a row in mistake_rows.c, and a small function that makes it: in
 * scene_changes.c, in writing_changes.c, or as a formula in one of the wrong_ files. */
#ifndef CHECK_MISTAKES_MISTAKES_H
#define CHECK_MISTAKES_MISTAKES_H

#include "check/scene_traits.h"
#include "engine/kernel.h"

typedef enum {
    /* In writing the picture. */
    MISTAKE_NO_GAMMA,
    MISTAKE_GAMMA_TWICE,
    MISTAKE_UPSIDE_DOWN,
    MISTAKE_MIRRORED,
    MISTAKE_CHANNELS_SWAPPED,
    MISTAKE_INTEGER_ASPECT,
    MISTAKE_NO_CLAMP,
    CHOICE_SRGB,
    CHOICE_GAMMA_2_2,
    CHOICE_EARLY_GAMMA,

    /* In the noise. */
    MISTAKE_HERMITE_TWICE,
    MISTAKE_TRUNCATED_FLOOR,
    MISTAKE_TRUNCATED_CELL,
    MISTAKE_SATURATED_INDEX,
    MISTAKE_NO_HERMITE,
    MISTAKE_NO_REMAP,
    MISTAKE_ABS_PER_OCTAVE,
    MISTAKE_NO_ABS,
    MISTAKE_SCALE_IGNORED,
    MISTAKE_UNSHUFFLED,
    MISTAKE_VECTORS_NOT_UNIT,
    MISTAKE_VECTORS_POSITIVE,

    /* In the rest of the tracer. */
    MISTAKE_SHADOW_ACNE,
    MISTAKE_NO_ANTIALIASING,
    MISTAKE_SKY_NOT_UNIT,
    MISTAKE_SKY_NOT_UNIT_NO_LENS, /* the viewport is at the point looked at */
    MISTAKE_SKY_NOT_UNIT_NEAR,    /* it is 1 away, as in the third edition */
    MISTAKE_SKY_NOT_UNIT_NO_FUZZ, /* mirrors do not normalise yet */
    MISTAKE_NORMAL_NOT_UNIT,
    MISTAKE_LAST_HIT_WINS,
    MISTAKE_SHALLOW_DEPTH,
    MISTAKE_DEPTH_OF_3,
    MISTAKE_DEPTH_OF_5,
    MISTAKE_RANDOM_POSITIVE,
    MISTAKE_TARGET_AS_DIRECTION,
    MISTAKE_HEMISPHERE_DIFFUSE,
    MISTAKE_REFLECT_HALVED,
    MISTAKE_NO_FUZZ,
    MISTAKE_NEAR_ROOT_ONLY,
    MISTAKE_NO_FRONT_FACE,
    MISTAKE_RATIO_INVERTED,
    MISTAKE_REFRACT_NOT_UNIT,
    MISTAKE_REFRACT_NOT_UNIT_NO_LENS,
    MISTAKE_REFRACT_NOT_UNIT_NEAR,
    MISTAKE_REFRACT_ALONE_NOT_UNIT, /* the choice to reflect is made rightly */
    MISTAKE_REFRACT_ALONE_NOT_UNIT_NO_LENS,
    MISTAKE_BLACK_GLASS,
    MISTAKE_NO_SCHLICK,
    MISTAKE_SCHLICK_UNSQUARED,
    MISTAKE_VFOV_NOT_HALVED,
    MISTAKE_NO_DEFOCUS,
    MISTAKE_DEFOCUS_DOUBLED,
    MISTAKE_NO_MOTION,
    MISTAKE_TIME_LOST,
    MISTAKE_TIME_LOST_ON_MATTE,
    MISTAKE_BOX_AT_TIME_ZERO,
    MISTAKE_CHECKER_TRUNCATED,
    MISTAKE_V_FLIPPED,
    MISTAKE_U_MIRRORED,
    MISTAKE_QUAD_NORMAL_NOT_FACED,
    MISTAKE_SAMPLE_CLAMPED,
    MISTAKE_POINT_NOT_TRANSLATED,
    MISTAKE_ROTATION_REVERSED,
    MISTAKE_ROTATION_IN_DEGREES,
    MISTAKE_NORMAL_NOT_ROTATED,
    MISTAKE_NORMAL_NOT_ROTATED_BUT_FACED, /* toward the ray in the world */
    MISTAKE_RAY_LENGTH_IGNORED,
    MISTAKE_LOG10_FLIGHT,
    MISTAKE_PDF_NO_COSINE,
    MISTAKE_PDF_NOT_MIXED,

    /* What other editions teach. */
    CHOICE_OLD_CAMERA,
    CHOICE_DEPTH_OF_10,
    CHOICE_OTHER_ANTIALIASING,
    CHOICE_DIFFUSE_IN_BALL,
    CHOICE_FUZZ_IN_BALL,
    CHOICE_BOTH_IN_BALL,
    CHOICE_OLD_LAYOUT,
    CHOICE_OLD_LAYOUT_WITH_FUZZ, /* left on from the step before */
    CHOICE_OPEN_LENS,
    CHOICE_POLISHED_GOLD,
    CHOICE_SINE_CHECKER,
    CHOICE_LARGE_CHECKER,
    CHOICE_SWAPPED_CHECKER,
    CHOICE_MAP_NOT_LINEAR,
    CHOICE_MAP_IN_BYTES,
    CHOICE_OLD_EARTH_VIEW,
    CHOICE_UNIFORM_DENSITY,
    CHOICE_TWO_SIDED_LAMP,

    MISTAKE_COUNT
} mistake_kind;

typedef struct {
    bool has[MISTAKE_COUNT];
} mistake_set;

/* Where a value is in a picture of that size. */
typedef struct {
    int x, y, channel, width, height;
} value_place;

typedef struct {
    const char *id;      /* two forms of one mistake share it */
    const char *where;   /* the book's section */
    const char *symptom; /* in the words that a stuck reader would search for */
    const char *advice;  /* what to change; for a harmless choice, a note on what differs */
    int book;            /* with the next: the earliest, simplest scene that shows it */
    const char *shown_by;

    bool is_harmless;    /* an earlier edition's way, or a matter of taste: the picture is right */
    bool is_unstable;    /* its picture depends on rounding, so no two programs draw it alike */
    bool is_milder_form; /* of the row above, which is the one that a picture must rule out */
    bool in_noise;       /* it is in the Perlin chapter's code */

    scene_trait can_show; /* without it, a scene's picture cannot change at all */

    /* What it does, besides any wrong formula: at most one of these. */
    int max_depth;
    void (*alter)(scene *s);
    void (*move)(value_place *place);
    float (*decode)(float stored); /* back to light, from 0 to 1 */
} mistake;

extern const mistake known_mistakes[MISTAKE_COUNT];

/* What the wrong kernel does. Set it before a render, and leave it until that ends. */
extern mistake_set mistakes_made;

/* The share of a pixel's side that its rays keep out of, where pixels were left out between. */
extern float pixel_margin;

static inline bool is_made(mistake_kind kind)
{
    return mistakes_made.has[kind];
}

/* The tracer with the wrong formulas in it, for the best instruction set. */
const kernel *wrong_kernel(void);

#endif
