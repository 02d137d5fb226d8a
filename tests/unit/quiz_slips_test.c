/* Every form of every topic, answered by the topic's own model: a slip is named on its function
 * alone, and a right form is never blamed. tests/cli/test_quiz.py has answers that no model gave.
 */
#include "harness.h"
#include "quiz/topic.h"

#include <stdlib.h>
#include <string.h>

/* As a program in single precision prints it. */
static void round_answer(answer *a)
{
    for (int i = 0; i < a->count; i++) {
        char text[32];
        snprintf(text, sizeof text, "%g", (double)(float)a->numbers[i]);
        a->numbers[i] = strtod(text, NULL);
    }
}

static const finding *judged(quiz *z, function_id f, unsigned form, uint32_t seed)
{
    error why;
    const topic *t = quiz_functions[f].topic;
    dice d = dice_for(test_bits(), 1000);
    REQUIRE(quiz_start(z, ONLY(f), seed, &why));
    for (question *q = z->questions; q < z->questions + z->count; q++) {
        if (q->function == f)
            q->reply = t->model ? t->model(q->given, form) : t->random_model(q, form, &d);
        round_answer(&q->reply);
    }
    REQUIRE(quiz_judge(z, &why));
    return &z->findings[f];
}

static void check_form(function_id f, const variant *v, uint32_t seed)
{
    quiz z;
    const finding *found = judged(&z, f, v->form, seed);
    bool is_as_meant = found->status == STATUS_RIGHT;
    if (v->slip)
        is_as_meant = found->slip && strcmp(found->slip->slip, v->slip) == 0 && found->fails &&
                      *found->expected.message && *found->came.message;
    if (!CHECK(is_as_meant))
        printf("%s, form %u (%s), seed %u: %s\n", quiz_functions[f].word, v->form,
               v->slip ? v->slip : "right", seed, found->message.message);
    quiz_free(&z);
}

void run_tests(void)
{
    /* QUIZ_SEEDS=1000 measures how often a right program is blamed. */
    const char *more = getenv("QUIZ_SEEDS");
    uint32_t seeds = more ? (uint32_t)strtoul(more, NULL, 10) : 10;
    for (function_id f = 0; f < FUNCTION_COUNT; f++) {
        const topic *t = quiz_functions[f].topic;
        for (uint32_t seed = 0; (t->model || t->random_model) && seed < seeds; seed++) {
            check_form(f, &(variant){.form = AS_THE_BOOK}, seed);
            for (const variant *v = t->variants; v->form; v++)
                if (!v->slip || seed < 3)
                    check_form(f, v, seed);
        }
    }
}
