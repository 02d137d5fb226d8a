/* Judges a function that answers at random. Each question is asked many times, the model answers it
 * many times more, and each measure must be spread alike in both. */
#include "quiz/judges/spread.h"
#include "quiz/topic.h"

#include <stdlib.h>
#include <string.h>

enum { MODEL_SAMPLES_PER_ANSWER = 4, FEWEST_ANSWERS = 100 };

/* Chance alone passes the first about once in 10^8 tests, and the whole quiz makes some 1,000.
 * A slip is named only if it fits much more closely than that. */
static const double sigmas_to_blame = 6.2, sigmas_to_name = 4.2;

/* Whether the answer is `miss` is measured too, after the topic's own measures. */
enum { MISSES = MOST_MEASURES, SPREADS };

/* The answers to one question, and the model's. */
typedef struct {
    const paper *paper;
    const question *first;
    int repeats;
    spread came[SPREADS], model[SPREADS];
} trial;

static measure measure_of(const topic *t, int index)
{
    return index == MISSES ? (measure){"that are miss", .is_share = true}
                           : t->gauge->measures[index];
}

static void take_measures(const trial *t, const answer *a, double measured[SPREADS])
{
    for (int m = 0; m < MISSES; m++)
        measured[m] = NAN;
    measured[MISSES] = a->kind == REPLY_MISS;
    if (a->kind == REPLY_NUMBERS)
        t->paper->topic->gauge->take(t->first, a, measured);
}

static void add_sample(const trial *t, const answer *a, spread *spreads)
{
    double measured[SPREADS];
    take_measures(t, a, measured);
    for (int m = 0; m < SPREADS; m++)
        if (isfinite(measured[m]))
            spreads[m].values[spreads[m].count++] = measured[m];
}

static void gather(trial *t, unsigned form)
{
    dice d = dice_for(t->paper->quiz->seed, (int)t->paper->function);
    for (int m = 0; m < SPREADS; m++)
        t->came[m].count = t->model[m].count = 0;
    for (int i = 0; i < t->repeats; i++)
        if (t->first[i].reply.kind != REPLY_SKIP)
            add_sample(t, &t->first[i].reply, t->came);
    for (int i = 0; i < t->repeats * MODEL_SAMPLES_PER_ANSWER; i++) {
        answer a = t->paper->topic->random_model(t->first, form, &d);
        add_sample(t, &a, t->model);
    }
    for (int m = 0; m < SPREADS; m++) {
        spread_finish(&t->came[m]);
        spread_finish(&t->model[m]);
    }
}

static void show_spreads(const trial *t, int m, finding *found)
{
    measure what = measure_of(t->paper->topic, m);
    found->fails = t->first;
    if (what.is_share) {
        error_describe(&found->message, "The share of answers %s is wrong.", what.name);
        error_describe(&found->expected, "about %.0f%% %s", 100 * t->model[m].mean, what.name);
        error_describe(&found->came, "%.0f%% of %d", 100 * t->came[m].mean, t->came[m].count);
        return;
    }
    error_describe(&found->message, "Asked %d times, its answers are wrong in %s.", t->repeats,
                   what.name);
    if (what.hint)
        add_note(found, what.hint);
    describe_spread(&t->model[m], &found->expected);
    error_describe(&found->expected, "%s %s", what.name, found->expected.message);
    describe_spread(&t->came[m], &found->came);
    error_describe(&found->came, "%s %s", what.name, found->came.message);
}

/* A single answer that no right program could give. */
static bool show_outlier(const trial *t, int m, finding *found)
{
    measure what = measure_of(t->paper->topic, m);
    const spread *came = &t->came[m], *model = &t->model[m];
    if (what.may_stray || (!is_far_from(model, came->values[0]) &&
                           !is_far_from(model, came->values[came->count - 1])))
        return false;
    show_spreads(t, m, found);
    for (const question *q = t->first; q < t->first + t->repeats && !what.is_share; q++) {
        double measured[SPREADS];
        take_measures(t, &q->reply, measured);
        if (is_far_from(model, measured[m])) {
            describe_answer(q->function, &q->reply, &found->came);
            error_append(&found->came, " (%s is %.4g)", what.name, measured[m]);
            break;
        }
    }
    return true;
}

static bool trial_fits(trial *t, unsigned form, double sigmas, finding *found)
{
    gather(t, form);
    for (int turn = 0; turn < SPREADS; turn++) {
        int m = (turn + MISSES) % SPREADS;
        if (t->came[m].count == 0 || t->model[m].count == 0)
            continue;
        if (show_outlier(t, m, found))
            return false;
        if (spreads_differ(&t->came[m], &t->model[m], sigmas)) {
            show_spreads(t, m, found);
            return false;
        }
    }
    return true;
}

/* If they do not fit, the finding shows where. */
static bool all_fit(trial *t, unsigned form, double sigmas, finding *found)
{
    const paper *p = t->paper;
    for (int at = 0; at + t->repeats <= p->count; at += t->repeats) {
        t->first = p->questions + at;
        if (!trial_fits(t, form, sigmas, found))
            return false;
    }
    return true;
}

static const variant *right_form_that_fits(trial *t, double sigmas)
{
    finding unused;
    for (const variant *v = t->paper->topic->variants; v->form; v++)
        if (!v->slip && all_fit(t, v->form, sigmas, &unused))
            return v;
    return NULL;
}

static bool fits_closely(const void *context, unsigned form)
{
    trial t = *(const trial *)context;
    return all_fit(&t, form, sigmas_to_name, &(finding){0});
}

static void judge_trials(trial *t, finding *found)
{
    if (blame_nonsense(t->paper, found) || all_fit(t, AS_THE_BOOK, sigmas_to_blame, found))
        return;
    const variant *right = right_form_that_fits(t, sigmas_to_name);
    const variant *slip =
        right ? NULL : slip_that_fits(t->paper->topic->variants, fits_closely, t, &(unsigned){0});
    if (!right && !slip)
        right = right_form_that_fits(t, sigmas_to_blame);
    found->status = STATUS_WRONG;
    if (right) {
        *found = (finding){STATUS_RIGHT, .book = found->book, .section = found->section};
        add_note(found, right->what);
    } else if (slip) {
        blame_slip(found, slip);
    } else {
        blame_rounding(t->paper, 0, found);
    }
}

void judge_samples(const paper *p, finding *found)
{
    if (p->count - count_skipped(p) < FEWEST_ANSWERS) {
        cannot_judge(found,
                     "It answers at random, and too few questions were answered to judge by.");
        return;
    }
    trial t = {p, .repeats = p->topic->repeats};
    size_t room = (size_t)t.repeats * (1 + MODEL_SAMPLES_PER_ANSWER);
    double *values = calloc(SPREADS * room, sizeof *values);
    if (!values) {
        p->quiz->lacks_memory = true;
        return;
    }
    for (int m = 0; m < SPREADS; m++) {
        t.came[m].values = values + (size_t)m * room;
        t.model[m].values = t.came[m].values + t.repeats;
    }
    judge_trials(&t, found);
    free(values);
}
