/* A texture typed as a formula, compiled to a short program. docs/formulas.md is the manual.
 *
 * A program is a list of steps on single numbers: a vector is three of them. Each step writes a
 * slot of its own and reads only earlier ones, so there are no loops or jumps, and lanes never
 * part. */
#ifndef FORMULA_FORMULA_H
#define FORMULA_FORMULA_H

#include "base/error.h"
#include "raytracer/noise.h"

#include <stdatomic.h>
#include <stdint.h>

enum {
    LONGEST_FORMULA = 4096,
    LONGEST_FORMULA_NAME = 31,
    DEEPEST_FORMULA = 48,
    MOST_FORMULA_SLOTS = 1024,
    MOST_FORMULA_NAMES = 64,
    MOST_FORMULA_NOISES = 16, /* different kinds and sums of the library's */
    MOST_FORMULA_OCTAVES = 128,
    MOST_PARTS = 4 /* of a vector, and the most that a step reads */
};

/* The inputs fill the first slots. */
enum { SLOT_P, SLOT_U = SLOT_P + 3, SLOT_V, SLOT_N, SLOT_T = SLOT_N + 3, INPUT_SLOTS };

typedef enum {
    OP_CONSTANT,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_MIN,
    OP_MAX,
    OP_LESS, /* comparisons give 1 or 0 */
    OP_AT_MOST,
    OP_EQUAL,
    OP_CHOOSE,
    OP_ABS,
    OP_FLOOR,
    OP_SQRT,
    OP_SIN,
    OP_COS,
    OP_ATAN,
    OP_EXP,
    OP_LOG,
    OP_POW,
    OP_ROUND,
    OP_MIX,
    OP_SHARE, /* with OP_BLEND, a ramp's stop in few steps */
    OP_BLEND,
    OP_CHAPTER_NOISE,
    OP_LIBRARY_NOISE,
    OP_PATCH
} formula_op;

typedef enum {
    BOOK_TILED,
    BOOK_BLOCKS,
    BOOK_TRILINEAR,
    BOOK_HERMITE,
    BOOK_NOISE,
    BOOK_TURB
} book_function;

typedef struct {
    uint8_t op;
    uint8_t which; /* a book_function, or a place in `noises` */
    uint8_t depth; /* of turb */
    uint8_t input_count;
    uint16_t inputs[MOST_PARTS]; /* slots; the unused ones are 0 */
    float constant;
} formula_step;

/* A number that is known at once, or else the slot that will hold it. */
typedef struct {
    bool is_known;
    float known;
    uint16_t slot;
} operand;

/* A number or a vector. */
typedef struct {
    int size;
    operand parts[MOST_PARTS];
} formula_value;

typedef struct {
    char name[LONGEST_FORMULA_NAME + 1];
    formula_value value;
} named_value;

/* Numbers from outside the formula. Each replaces the first value that the formula gives its name.
 */
typedef struct {
    int count;
    struct {
        char name[LONGEST_FORMULA_NAME + 1];
        float value;
    } items[MOST_FORMULA_NAMES];
} formula_numbers;

typedef struct {
    const char *text;
    formula_numbers numbers;
    uint32_t seed; /* of the library's noise */
} formula_source;

enum { FOUND_NEGATIVE = 1, FOUND_NOT_A_NUMBER = 2, FOUND_NO_LEVEL = 4, FOUND_ABOVE_ONE = 8 };

typedef struct formula {
    formula_source source;                  /* with its own copy of the text */
    formula_step steps[MOST_FORMULA_SLOTS]; /* by slot, so the first few are not used */
    int slot_count;
    uint16_t order[MOST_FORMULA_SLOTS]; /* the slots to fill: the constants, and then the rest */
    int constant_count, order_count;
    uint16_t color_slots[3], level_slot; /* the level of a colour is the mean of its channels */
    bool uses_uv, uses_normal;
    named_value names[MOST_FORMULA_NAMES];
    int name_count;
    noise_field *noises[MOST_FORMULA_NOISES];
    int noise_count;
    struct height_patch *patch;

    struct perlin *values, *vectors; /* the chapter's tables, from aligned_zeroed */
    int draws_before;                /* as in noise_texture */
    atomic_int found;                /* the doubtful values that a render has met */
} formula;

extern const char *const noise_kind_names[NOISE_CELLULAR_DIFFERENCE + 1];
extern const char *const noise_sum_names[NOISE_RIDGED + 1];

/* NULL on failure, with a message that gives the column. The caller then fills in the tables. */
formula *formula_compile(const formula_source *source, error *why);
void formula_free(formula *f);

/* Whether the text has that name as one of its own, which a number from outside could replace. */
bool formula_has_name(const char *text, const char *name);

/* Replaces a number of the same name. */
bool formula_numbers_set(formula_numbers *numbers, const char *name, float value, error *why);

#endif
