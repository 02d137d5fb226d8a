/* The exchange: each function's word, what its question holds, and the form of its answer.
 * docs/quiz.md has the same for readers. Other programs speak it, so it only ever grows. */
#ifndef QUIZ_FUNCTIONS_H
#define QUIZ_FUNCTIONS_H

#include "base/error.h"

/* In the books' order. */
typedef enum {
    ASK_DOT,
    ASK_CROSS,
    ASK_UNIT_VECTOR,
    ASK_SKY,
    ASK_SPHERE,
    ASK_LIST,
    ASK_RANDOM_DOUBLE,
    ASK_RANDOM_UNIT_VECTOR,
    ASK_WRITE_COLOR,
    ASK_NEAR_ZERO,
    ASK_LAMBERTIAN,
    ASK_REFLECT,
    ASK_METAL,
    ASK_REFRACT,
    ASK_REFLECTANCE,
    ASK_DIELECTRIC,
    ASK_RANDOM_IN_UNIT_DISK,
    ASK_CAMERA,
    ASK_MOVING_SPHERE,
    ASK_AABB,
    ASK_MOVING_SPHERE_BBOX,
    ASK_RANDOM_INT,
    ASK_BVH,
    ASK_CHECKER,
    ASK_IMAGE,
    ASK_NOISE,
    ASK_TURB,
    ASK_TEXTURE,
    ASK_QUAD_BBOX,
    ASK_QUAD,
    ASK_DIFFUSE_LIGHT,
    ASK_BOX,
    ASK_TRANSLATE,
    ASK_TRANSLATE_BBOX,
    ASK_ROTATE_Y,
    ASK_ROTATE_Y_BBOX,
    ASK_CONSTANT_MEDIUM,
    ASK_ISOTROPIC,
    ASK_SCATTERING_PDF,
    ASK_RANDOM_COSINE_DIRECTION,
    ASK_ONB,
    ASK_ONE_SIDED_LIGHT,
    ASK_SPHERE_PDF,
    ASK_COSINE_PDF,
    ASK_QUAD_LIGHT_PDF,
    ASK_MIXTURE_PDF,
    ASK_SPHERE_LIGHT_PDF,
    ASK_LIGHT_LIST_PDF,
    FUNCTION_COUNT
} function_id;

/* One bit for each function. */
typedef unsigned long long function_set;
#define ONLY(function) (1ULL << (function))
#define EVERY_FUNCTION (ONLY(FUNCTION_COUNT) - 1)

typedef enum {
    GIVEN_NUMBER,
    GIVEN_WHOLE,
    GIVEN_FLAG,   /* 1 or 0 */
    GIVEN_VECTOR, /* three numbers */
    GIVEN_RAY,    /* origin, direction, t_min, t_max */
    GIVEN_SPHERES /* how many, and then each one's centre and radius */
} given_kind;

typedef struct {
    const char *name; /* NULL ends a list */
    given_kind kind;
} parameter;

typedef enum {
    ANSWER_NUMBER,
    ANSWER_WHOLE,
    ANSWER_FLAG,
    ANSWER_PAIR, /* x and y; a z after them is ignored */
    ANSWER_VECTOR,
    ANSWER_BYTES,
    ANSWER_HIT,
    ANSWER_RAY,
    ANSWER_SCATTER,
    ANSWER_BOX,
    ANSWER_BASIS,
    ANSWER_PDF,
    ANSWER_KIND_COUNT
} answer_kind;

enum { MOST_PARAMETERS = 10, MOST_SPHERES = 12, MOST_GIVEN = 1 + 4 * MOST_SPHERES + 8 };
enum { MOST_ANSWERED = 10, MOST_FIELDS = 6 };

typedef struct {
    const char *description;
    int least, most; /* an answer has one of these two counts of numbers */
    bool may_miss;
    struct {
        const char *name;
        int count;
    } fields[MOST_FIELDS + 1];
} answer_form;

typedef struct {
    const char *word;
    int book;
    const char *section; /* of the fourth edition, where the function is finished */
    const char *meaning; /* what to answer with, in the book's names */
    answer_kind answer;
    parameter parameters[MOST_PARAMETERS + 1];
    const struct topic *topic; /* what to ask, and how to judge the answers */
} quiz_function;

extern const quiz_function quiz_functions[FUNCTION_COUNT];
extern const answer_form answer_forms[ANSWER_KIND_COUNT];

/* How many numbers a parameter takes. `numbers` starts at its first. */
int parameter_size(given_kind kind, const double *numbers);

/* Words with commas between them, as --only has them. book1, book2, book3 and perlin are groups. */
bool parse_function_set(const char *text, function_set *set, error *why);

#endif
