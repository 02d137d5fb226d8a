/* Where no known slip fits, says what the wrong answers have in common. */
#include "quiz/topic.h"

#include <string.h>

enum { MOST_TRAITS = 80 };

/* Something that is so of some questions, such as "p.x" "is below 0". */
typedef struct {
    const char *subject, *predicate;
    int wrong, right; /* how many such questions were answered so */
} trait;

typedef struct {
    trait traits[MOST_TRAITS];
    int next;
    bool is_wrong;
} tally;

/* Every question of a function lists the same traits, in the same order. */
static void count(tally *t, const char *subject, const char *predicate, bool holds)
{
    trait *counted = &t->traits[t->next++];
    counted->subject = subject;
    counted->predicate = predicate;
    counted->wrong += holds && t->is_wrong;
    counted->right += holds && !t->is_wrong;
}

static void count_vector(tally *t, const char *name, wide_vector v)
{
    count(t, name, " has an x below 0", v.x < 0);
    count(t, name, " has a y below 0", v.y < 0);
    count(t, name, " has a z below 0", v.z < 0);
    count(t, name, " has a part below 0", v.x < 0 || v.y < 0 || v.z < 0);
    count(t, name, " has a part above 1", v.x > 1 || v.y > 1 || v.z > 1);
    count(t, name, " is not of length 1", fabs(wide_length(v) - 1) > 1e-3);
}

static void count_traits(tally *t, const question *q, const answer *expected)
{
    const quiz_function *function = &quiz_functions[q->function];
    const double *number = q->given;
    t->next = 0;
    if (function->answer == ANSWER_HIT) {
        bool hits = expected->kind == REPLY_NUMBERS;
        count(t, "the ray", " should miss", !hits);
        count(t, "the ray", " should hit", hits);
        count(t, "the ray", " meets a back face", hits && expected->numbers[7] == 0);
        count(t, "the ray", " meets a front face", hits && expected->numbers[7] == 1);
    } else if (function->answer == ANSWER_FLAG) {
        count(t, "the answer", " should be 0", expected->numbers[0] == 0);
        count(t, "the answer", " should be 1", expected->numbers[0] == 1);
    }
    for (const parameter *p = function->parameters; p->name; p++) {
        if (p->kind == GIVEN_VECTOR) {
            count_vector(t, p->name, wide_at(number));
        } else if (p->kind == GIVEN_RAY) {
            count_vector(t, "the ray's direction", wide_at(number + 3));
            count(t, "t_min", " is more than 0.001", number[6] > 0.002);
            count(t, "t_max", " cuts the ray short", number[7] < 1000);
        } else if (p->kind != GIVEN_SPHERES) {
            count(t, p->name, " is below 0", *number < 0);
            count(t, p->name, " is below 1", *number < 1);
            count(t, p->name, " is above 1", *number > 1);
            count(t, p->name, " is not 1", *number != 1);
        }
        number += parameter_size(p->kind, number);
    }
}

/* The narrowest trait that every wrong answer has, if enough right ones lack it. */
static void describe_questions(const tally *t, int wrong, int right, finding *found)
{
    const trait *best = NULL;
    for (const trait *at = t->traits; at < t->traits + t->next; at++)
        if (at->wrong == wrong && (!best || at->right < best->right))
            best = at;
    if (!best || wrong < 3 || best->right > right / 2 || right - best->right < 5)
        return;
    error note;
    error_describe(&note, "It goes wrong only where %s%s.", best->subject, best->predicate);
    add_note(found, note.message);
}

typedef struct {
    bool is_wrong[MOST_FIELDS], has_nan, misses_differ;
    int numbers;   /* that are wrong */
    double factor; /* that takes each of them from the right one, or NaN */
} differences;

static void compare_fields(const paper *p, const answer *expected, const answer *came,
                           differences *seen)
{
    const answer_form *form = &answer_forms[quiz_functions[p->function].answer];
    seen->misses_differ |= expected->kind != came->kind;
    for (int field = 0, at = 0; at < expected->count && at < came->count; field++) {
        for (int end = at + form->fields[field].count; at < end; at++) {
            answer only_this = *expected;
            only_this.numbers[at] = came->numbers[at];
            if (answers_agree(p->topic, expected, &only_this))
                continue;
            double factor = came->numbers[at] / expected->numbers[at];
            seen->is_wrong[field] = true;
            seen->has_nan |= isnan(came->numbers[at]);
            if (seen->numbers++ == 0)
                seen->factor = factor;
            else if (!(fabs(factor - seen->factor) <= 0.005 * fabs(seen->factor)))
                seen->factor = NAN;
        }
    }
}

static void describe_fields(const paper *p, const differences *seen, finding *found)
{
    const answer_form *form = &answer_forms[quiz_functions[p->function].answer];
    error names = {""}, note;
    int wrong = 0, fields = 0;
    for (; form->fields[fields].name; fields++)
        if (seen->is_wrong[fields])
            error_append(&names, "%s%s", wrong++ ? ", " : "", form->fields[fields].name);
    if (seen->misses_differ) {
        if (wrong == 0)
            add_note(found, "It errs only in whether the ray hits.");
        return;
    }
    if (wrong > 0 && 2 * wrong <= fields + 1 && wrong < fields) {
        error_describe(&note, "All is right but %s.", names.message);
        add_note(found, note.message);
    }
    if (seen->has_nan) {
        add_note(found, "Some answers are NaN: look for the root of a negative number, or 0 / 0.");
    } else if (seen->numbers >= 8 && isfinite(seen->factor) && seen->factor != 0) {
        error_describe(&note, "Each wrong number is %.3g times the right one.", seen->factor);
        add_note(found, note.message);
    }
}

void describe_pattern(const paper *p, unsigned form, const bool *is_wrong, finding *found)
{
    tally t = {0};
    differences seen = {0};
    int wrong = 0, right = 0;
    for (int i = 0; i < p->count; i++) {
        const question *q = &p->questions[i];
        if (q->reply.kind == REPLY_SKIP)
            continue;
        answer expected = p->topic->model(q->given, form);
        t.is_wrong = is_wrong[i];
        count_traits(&t, q, &expected);
        wrong += is_wrong[i];
        right += !is_wrong[i];
        if (is_wrong[i])
            compare_fields(p, &expected, &q->reply, &seen);
    }
    error_describe(&found->message, "%d of %d answers %s wrong.", wrong, wrong + right,
                   wrong == 1 ? "is" : "are");
    describe_questions(&t, wrong, right, found);
    describe_fields(p, &seen, found);
}
