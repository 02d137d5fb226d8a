#include "cli/quiz/quiz_program.h"

#include "cli/common/messages.h"
#include "platform/process.h"
#include "platform/system.h"
#include "quiz/quiz.h"

#include <math.h>

#define SECONDS_BETWEEN_LOOKS 0.25
#define LEAST_SEARCH_SECONDS 30.0

typedef struct {
    const quiz *z;
    char *const *arguments;
    double timeout, deadline;
    bool is_quiet;
} program;

typedef enum { RUN_ENDED, RUN_FAILED, RUN_SILENT, RUN_FLOODED, RUN_REFUSED } run_outcome;

typedef struct {
    run_outcome outcome;
    int answered; /* unless it ended well */
    error how;    /* it failed, or why it was refused */
} run;

/* From `first` up to, but not including, `end`. */
typedef struct {
    int first, end;
} question_range;

void print_questions(const quiz *z, int first, int end, buffer *out)
{
    for (int i = first; i < end; i++) {
        print_question(out, &z->questions[i]);
        buffer_append(out, "\n", 1);
    }
}

/* Reads until the program ends, or there is a reason to give up on it. */
static run follow(const program *p, process *running, int asked, buffer *output)
{
    run r = {.outcome = RUN_ENDED};
    double last_look = seconds_now(), last_answer = last_look;
    while (!stop_signal() && process_read(running, output)) {
        bool is_full = output->size > MOST_QUIZ_BYTES || output->failed;
        if (!is_full && seconds_now() - last_look < SECONDS_BETWEEN_LOOKS)
            continue;
        int before = r.answered;
        double now = seconds_now();
        if (!count_answers(output->data, output->size, false, &r.answered, &r.how))
            r.outcome = RUN_REFUSED;
        else if (is_full || r.answered > asked)
            r.outcome = RUN_FLOODED;
        else if (now > p->deadline || (r.answered == before && now - last_answer > p->timeout))
            r.outcome = RUN_SILENT;
        if (r.outcome != RUN_ENDED)
            break;
        last_look = seconds_now();
        if (r.answered > before)
            last_answer = last_look;
    }
    return r;
}

static run run_program(const program *p, question_range asked, buffer *output)
{
    buffer input = {0};
    print_questions(p->z, asked.first, asked.end, &input);
    require_memory(!input.failed);
    run r = {.outcome = RUN_REFUSED};
    catch_stop_signals(true); /* Ctrl+C does not reach the program, so we must end it */
    process *running = process_start(p->arguments, &input, p->is_quiet, &r.how);
    if (running) {
        r = follow(p, running, asked.end - asked.first, output);
        error how;
        if (!process_end(running, &how) && r.outcome == RUN_ENDED) {
            r = (run){RUN_FAILED, .how = how};
            if (!count_answers(output->data, output->size, false, &r.answered, &r.how))
                r.outcome = RUN_REFUSED;
        }
    }
    if (stop_signal())
        end_by_signal();
    catch_stop_signals(false);
    buffer_free(&input);
    return r;
}

/* Whether it fails again, short of the last answer. */
static bool fails_on(const program *p, question_range asked)
{
    if (seconds_now() > p->deadline)
        return false;
    buffer output = {0};
    run r = run_program(p, asked, &output);
    buffer_free(&output);
    return r.outcome == RUN_FAILED && (r.answered == 0 || r.answered < asked.end - asked.first);
}

/* The fewest of those questions on which the failure was seen again. It may be all of them. */
static bool narrow_down(const program *p, question_range *suspects)
{
    question_range first_alone = {suspects->first, suspects->first + 1};
    if (fails_on(p, first_alone)) { /* as it does if no answer was lost */
        *suspects = first_alone;
        return true;
    }
    if (!fails_on(p, *suspects))
        return false;
    while (suspects->end - suspects->first > 1) {
        int middle = (suspects->first + suspects->end) / 2;
        if (fails_on(p, (question_range){suspects->first, middle}))
            suspects->end = middle;
        else if (fails_on(p, (question_range){middle, suspects->end}))
            suspects->first = middle;
        else
            break;
    }
    return true;
}

/* A crash loses the answers that were still in the program's buffer, so the last one that came
 * does not show where it was. No question depends on another, so we can ask again in halves. */
static bool explain_failure(program p, const run *r, error *why)
{
    const quiz *z = p.z;
    const char *name = p.arguments[0], *how = r->how.message;
    if (r->answered >= z->count)
        return FAILED(why, "'%s' answered every question, but then %s", name, how);
    p.is_quiet = true;
    p.deadline = seconds_now() + fmax(p.timeout, LEAST_SEARCH_SECONDS);
    if (r->answered == 0 && fails_on(&p, (question_range){0, 0}))
        return FAILED(why, "'%s' %s before any answer, and fails even when it is asked nothing",
                      name, how);
    question_range suspects = {r->answered, z->count};
    bool repeats = narrow_down(&p, &suspects), is_late = seconds_now() > p.deadline;
    error first = name_question(z, suspects.first);
    if (!repeats)
        return FAILED(why, "'%s' %s at or after %s; %s", name, how, first.message,
                      is_late ? "there was no time to find the very question"
                              : "that did not repeat when it was asked again from there");
    if (suspects.end - suspects.first == 1)
        return FAILED(why, "'%s' %s at %s", name, how, first.message);
    return FAILED(why, "'%s' %s somewhere from %s to question %d (%s); %s", name, how,
                  first.message, suspects.end,
                  quiz_functions[z->questions[suspects.end - 1].function].word,
                  is_late ? "there was no time to find the very question"
                          : "that did not repeat with either half of those");
}

/* A wrong function can be what crashes a later one, so those that were finished are judged. */
static void name_earlier_fault(quiz *z, const buffer *output, int answered, error *why)
{
    size_t size = output->size;
    while (size > 0 && output->data[size - 1] != '\n')
        size--;
    buffer padded = {0};
    buffer_append(&padded, output->data, size);
    for (int i = answered; i < z->count; i++)
        buffer_print(&padded, "skip\n");
    bool was_judged =
        quiz_read_answers(z, padded.data, padded.size, &(error){0}) && quiz_judge(z, &(error){0});
    buffer_free(&padded);
    for (function_id f = 0;
         was_judged && f < FUNCTION_COUNT && z->first[f] + z->counts[f] <= answered; f++) {
        if (z->findings[f].status == STATUS_WRONG) {
            error_append(why, ". An earlier function is wrong: see --only %s",
                         quiz_functions[f].word);
            return;
        }
    }
}

static bool explain_silence(const program *p, int answered, error *why)
{
    if (answered == p->z->count)
        return FAILED(why, "'%s' answered every question, but did not end when its input did",
                      p->arguments[0]);
    return FAILED(why,
                  "'%s' gave no answer for %g s, and was stopped. The first without one is %s, "
                  "but buffered output may hide later answers: flush each line, or raise --timeout",
                  p->arguments[0], p->timeout, name_question(p->z, answered).message);
}

static bool take_outcome(quiz *z, const program *p, const run *r, const buffer *output, error *why)
{
    const char *name = p->arguments[0];
    switch (r->outcome) {
    case RUN_ENDED:
        return quiz_read_answers(z, output->data, output->size, why) ||
               FAILED(why, "the output of '%s': %s", name, why->message);
    case RUN_FAILED:
        explain_failure(*p, r, why);
        name_earlier_fault(z, output, r->answered, why);
        return false;
    case RUN_SILENT:
        return explain_silence(p, r->answered, why);
    case RUN_FLOODED:
        if (r->answered > z->count)
            return FAILED(why, "'%s' printed too many answers for %d questions, and was stopped",
                          name, z->count);
        return FAILED(why, "'%s' printed more than %d MB, and was stopped", name,
                      MOST_QUIZ_BYTES >> 20);
    case RUN_REFUSED:
        break;
    }
    if (output->size == 0) /* it never started */
        return FAILED(why, "%s", r->how.message);
    return FAILED(why, "the output of '%s': %s", name, r->how.message);
}

bool ask_program(quiz *z, char *const *arguments, double timeout, error *why)
{
    program p = {z, arguments, timeout, .deadline = INFINITY};
    buffer output = {0};
    run r = run_program(&p, (question_range){0, z->count}, &output);
    bool was_answered =
        output.failed ? FAILED(why, "not enough memory") : take_outcome(z, &p, &r, &output, why);
    buffer_free(&output);
    return was_answered;
}
