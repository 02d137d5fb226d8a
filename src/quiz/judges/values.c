/* Judges a function that has one right answer to each question. */
#include "quiz/topic.h"

#include <stdlib.h>

/* Single precision and six printed digits stay well within this. */
static const double usual_tolerance = 4e-4;

enum { WITHOUT_UV = 8 };

static int numbers_judged(const topic *t, const answer *expected, const answer *came)
{
    int count = expected->count < came->count ? expected->count : came->count;
    return t->ignores_uv && count > WITHOUT_UV ? WITHOUT_UV : count;
}

bool answers_agree(const topic *t, const answer *expected, const answer *came)
{
    if (expected->kind != came->kind)
        return false;
    for (int i = 0; i < numbers_judged(t, expected, came); i++) {
        double a = expected->numbers[i], b = came->numbers[i];
        double allowed = t->tolerance > 0 ? t->tolerance : usual_tolerance * fmax(1, fabs(a));
        if (!(isnan(a) ? isnan(b) : fabs(a - b) <= allowed))
            return false;
    }
    return true;
}

static bool is_answered_as(const paper *p, const question *q, unsigned form)
{
    answer expected = p->topic->model(q->given, form);
    if (q->reply.kind == REPLY_SKIP)
        return true;
    if (form == AS_THE_BOOK && p->topic->accepts)
        return p->topic->accepts(q, &expected);
    return answers_agree(p->topic, &expected, &q->reply);
}

static int count_unlike(const paper *p, unsigned form)
{
    int unlike = 0;
    for (int i = 0; i < p->count; i++)
        unlike += !is_answered_as(p, &p->questions[i], form);
    return unlike;
}

/* Of the right ways to write it, the one that the answers are nearest to. NULL is the book's. */
static const variant *nearest_right_form(const paper *p, int *unlike)
{
    const variant *nearest = NULL;
    *unlike = count_unlike(p, AS_THE_BOOK);
    for (const variant *v = p->topic->variants; v->form && *unlike > 0; v++) {
        int count = v->slip ? *unlike : count_unlike(p, v->form);
        if (count < *unlike) {
            nearest = v;
            *unlike = count;
        }
    }
    return nearest;
}

static bool fits_form(const void *p, unsigned form)
{
    return count_unlike(p, form) == 0;
}

static double error_of(const topic *t, const answer *expected, const answer *came)
{
    double largest = expected->kind == came->kind ? 0 : INFINITY;
    for (int i = 0; i < numbers_judged(t, expected, came); i++) {
        double gap = fabs(expected->numbers[i] - came->numbers[i]);
        largest = isnan(gap) ? INFINITY : fmax(largest, gap);
    }
    return largest;
}

static void show_failure(const paper *p, const question *q, answer expected, finding *found)
{
    answer came = q->reply;
    if (came.kind == REPLY_NUMBERS && expected.kind == REPLY_NUMBERS)
        expected.count = came.count = numbers_judged(p->topic, &expected, &came);
    else if (expected.count > WITHOUT_UV)
        expected.count = WITHOUT_UV;
    found->fails = q;
    describe_answer(p->function, &expected, &found->expected);
    describe_answer(p->function, &came, &found->came);
}

void judge_values(const paper *p, finding *found)
{
    int unlike;
    const variant *nearest = nearest_right_form(p, &unlike);
    if (unlike == 0) {
        if (nearest)
            add_note(found, nearest->what);
        return;
    }
    unsigned form = nearest ? nearest->form : AS_THE_BOOK;
    const variant *slip = slip_that_fits(p->topic->variants, fits_form, p, &form);
    bool *is_wrong = calloc((size_t)p->count, sizeof *is_wrong);
    if (!is_wrong) {
        p->quiz->lacks_memory = true;
        return;
    }
    double largest = 0;
    for (int i = p->count - 1; i >= 0; i--) {
        const question *q = &p->questions[i];
        is_wrong[i] = !is_answered_as(p, q, form);
        if (is_wrong[i]) {
            answer expected = p->topic->model(q->given, form);
            largest = fmax(largest, error_of(p->topic, &expected, &q->reply));
            show_failure(p, q, expected, found);
        }
    }
    found->status = STATUS_WRONG;
    if (slip)
        blame_slip(found, slip);
    else if (!blame_rounding(p, largest, found))
        describe_pattern(p, form, is_wrong, found);
    free(is_wrong);
}
