/* A topic is all that the quiz knows of one function: what to ask, and how to judge the answers.
 *
 * Its model works out an answer in double precision, the book's way or with a slip. It shares no
 * code with the lesson, or `quiz --answer` could not test the lesson. */
#ifndef QUIZ_TOPIC_H
#define QUIZ_TOPIC_H

#include "quiz/dice.h"
#include "quiz/quiz.h"

#include <stddef.h>

enum { AS_THE_BOOK = 0 }; /* the form with no variant's bit set */
enum { MOST_MEASURES = 12 };

/* Rows of a list of variants. A slip's words are its name, what it does, and its cure. */
// clang-format off
#define SLIP(form, ...) {form, __VA_ARGS__, false}
#define SHARED_SLIP(form, ...) {form, __VA_ARGS__, true}
#define ALSO_RIGHT(form, note) {form, NULL, note, NULL, false}
// clang-format on

/* Something to work out from a random answer, whose spread the judge can then look at. */
typedef struct {
    const char *name;
    bool is_share;    /* it is 1 or 0, and the name says when it is 1 */
    bool may_stray;   /* rounding can throw it far off, once in a long while */
    const char *hint; /* where to look if it is wrong, or NULL */
} measure;

/* `take` works out all of an answer's measures. It leaves NaN in one that the answer lacks. */
typedef struct {
    void (*take)(const question *q, const answer *a, double *measured);
    const measure *measures;
} gauge;

typedef struct topic topic;

/* One function's questions, with their replies. */
typedef struct {
    quiz *quiz;
    function_id function;
    const topic *topic;
    const question *questions;
    int count;
} paper;

struct topic {
    const variant *variants;
    function_set shares_code_with; /* earlier functions, whose faults can show here */

    /* One model or the other. Its judge is judge_values or judge_samples, unless `judge` is set. */
    answer (*model)(const double *given, unsigned form);
    answer (*random_model)(const question *q, unsigned form, dice *d);
    void (*judge)(const paper *p, finding *found);

    const char *const *simple; /* the numbers of the first questions, simplest first; NULL ends */
    void (*invent)(question *q, dice *d); /* and then `invented` more */
    int invented;
    void (*ask)(quiz *z); /* or else all of them at once */

    /* For judge_values, where more than one answer is right, or a part is not judged. */
    bool (*accepts)(const question *q, const answer *book);
    double tolerance; /* if the usual one does not suit */
    bool ignores_uv;

    /* For judge_samples. */
    int repeats; /* of each simple question */
    const gauge *gauge;
};

paper paper_of(quiz *z, function_id function);
int count_skipped(const paper *p);

/* Adds a question to the quiz. */
void ask(quiz *z, const question *q);

/* These add to a question, and return what they added, which is rounded for the reader's sake. */
double give_number(question *q, double value);
wide_vector give_vector(question *q, wide_vector v);
wide_vector give_unit_vector(question *q, wide_vector v);

/* A ray that passes through `aim`, from outside a shape of that size or from within it. */
void give_ray(question *q, wide_vector aim, double size, dice *d);

static inline answer miss(void)
{
    return (answer){.kind = REPLY_MISS};
}

static inline answer number_answer(double value)
{
    return (answer){REPLY_NUMBERS, 1, {value}};
}

static inline answer vector_answer(wide_vector v)
{
    return (answer){REPLY_NUMBERS, 3, {v.x, v.y, v.z}};
}

#define VECTOR_MATHS (ONLY(ASK_DOT) | ONLY(ASK_CROSS) | ONLY(ASK_UNIT_VECTOR))
#define XYZ(v) (v).x, (v).y, (v).z
#define SIMPLE(...) ((const char *const[]){__VA_ARGS__, NULL})

/* For a function that has one answer to each question, and for one that answers at random. */
void judge_values(const paper *p, finding *found);
void judge_samples(const paper *p, finding *found);

/* The first slip with which the answers fit, or NULL. A slip may be made in any of the right forms,
 * and `base` becomes that form. */
typedef bool form_test(const void *context, unsigned form);
const variant *slip_that_fits(const variant *variants, form_test *fits, const void *context,
                              unsigned *base);

/* Whether two answers are the same, but for rounding. */
bool answers_agree(const topic *t, const answer *expected, const answer *came);

/* Says in the finding's message what the wrong answers have in common. */
void describe_pattern(const paper *p, unsigned form, const bool *is_wrong, finding *found);

/* Whether every answer is cut to so few decimals that rounding may be all that is wrong. If so,
 * the finding says that. `error_seen` is the largest error, or 0 if it is not known. */
bool blame_rounding(const paper *p, double error_seen, finding *found);

/* Whether some answer is NaN or infinite. If so, the finding says that. */
bool blame_nonsense(const paper *p, finding *found);

/* It returns false, for `return cannot_judge(...)`. */
bool cannot_judge(finding *found, const char *reason);

/* The finding then shows that question and its reply, and lacks only what was expected. */
void blame_answer(finding *found, const question *q);
void blame_slip(finding *found, const variant *slip);
void add_note(finding *found, const char *note);
void describe_answer(function_id function, const answer *a, error *text);

#endif
