/* Makes the questions. */
#include "base/memory.h"
#include "quiz/topic.h"

#include <stdlib.h>

void ask(quiz *z, const question *q)
{
    if (!MAKE_ROOM(z->questions, z->count)) {
        z->lacks_memory = true;
        return;
    }
    z->questions[z->count++] = *q;
}

static double give_rounded(question *q, double value, double steps)
{
    return q->given[q->count++] = round(value * steps) / steps + 0; /* + 0 turns -0 into 0 */
}

double give_number(question *q, double value)
{
    return give_rounded(q, value, 100);
}

wide_vector give_vector(question *q, wide_vector v)
{
    double x = give_number(q, v.x), y = give_number(q, v.y);
    return (wide_vector){x, y, give_number(q, v.z)};
}

wide_vector give_unit_vector(question *q, wide_vector v)
{
    v = wide_unit(v);
    double x = give_rounded(q, v.x, 1e8), y = give_rounded(q, v.y, 1e8);
    return (wide_vector){x, y, give_rounded(q, v.z, 1e8)};
}

void give_ray(question *q, wide_vector aim, double size, dice *d)
{
    /* No part of it is 0: the book divides by each, which some languages do not allow. */
    wide_vector heading;
    do
        heading = roll_on_sphere(d);
    while (fmin(fmin(fabs(heading.x), fabs(heading.y)), fabs(heading.z)) < 0.1);
    double distance = size * (roll_chance(d, 0.25) ? roll_between(d, 0.1, 0.4) : 1.5 + roll(d));
    double length = roll_between(d, 0.5, 2.5);
    give_vector(q, wide_along(aim, heading, -distance));
    give_vector(q, wide_scaled(heading, roll_chance(d, 0.1) ? -length : length));
    double t_min = roll_chance(d, 0.2) ? 0.1 + 1.5 * roll(d) * distance / length : 0.001;
    t_min = give_rounded(q, t_min, 1000);
    give_number(q, roll_chance(d, 0.2) ? t_min + 0.1 + roll(d) * distance / length : 1000);
}

/* Whether that number of the question is a count or a flag, which cannot be nudged. */
static bool is_whole(const question *q, int index)
{
    const parameter *p = quiz_functions[q->function].parameters;
    int at = 0;
    for (; at < index; p++)
        at += parameter_size(p->kind, q->given + at);
    return at == index &&
           (p->kind == GIVEN_WHOLE || p->kind == GIVEN_FLAG || p->kind == GIVEN_SPHERES);
}

/* Whether a nudge to any of the question's numbers moves its answer only a little. If it does not,
 * the ray grazes something, or there is some other tie that rounding could decide either way. They
 * are nudged one at a time, as two ties can cancel. */
static bool is_clear_for(const topic *t, const question *q, unsigned form)
{
    answer still = t->model(q->given, form);
    for (int trial = 0; trial < 2 * q->count; trial++) {
        question near = *q;
        near.given[trial / 2] += is_whole(q, trial / 2) ? 0 : trial % 2 ? 8e-4 : -8e-4;
        answer moved = t->model(near.given, form);
        if (moved.kind != still.kind)
            return false;
        for (int i = 0; i < still.count; i++)
            if (!(fabs(moved.numbers[i] - still.numbers[i]) <=
                  0.02 * fmax(1, fabs(still.numbers[i]))))
                return false;
    }
    return true;
}

static bool is_clear(const topic *t, const question *q)
{
    for (const variant *v = t->variants; v->form; v++)
        if (!v->slip && !is_clear_for(t, q, v->form))
            return false;
    return is_clear_for(t, q, AS_THE_BOOK);
}

static question simple_question(function_id function, const char *numbers)
{
    question q = {.function = function};
    for (char *rest; *numbers; numbers = rest)
        q.given[q.count++] = strtod(numbers, &rest);
    return q;
}

static void ask_about(quiz *z, function_id function)
{
    const topic *t = quiz_functions[function].topic;
    if (t->ask)
        t->ask(z);
    for (const char *const *numbers = t->simple; numbers && *numbers; numbers++) {
        question q = simple_question(function, *numbers);
        for (int i = 0; i < t->repeats || i == 0; i++)
            ask(z, &q);
    }
    dice d = dice_for(z->seed, (int)function);
    for (int asked = 0; asked < t->invented;) {
        question q = {.function = function};
        t->invent(&q, &d);
        if (is_clear(t, &q)) {
            ask(z, &q);
            asked++;
        }
    }
}

function_set quiz_needs(function_set chosen)
{
    chosen |= chosen & ONLY(ASK_TEXTURE) ? ONLY(ASK_TURB) : 0;
    chosen |= chosen & ONLY(ASK_TURB) ? ONLY(ASK_NOISE) : 0;
    return chosen | (chosen & ONLY(ASK_DIFFUSE_LIGHT) ? ONLY(ASK_ONE_SIDED_LIGHT) : 0);
}

/* The seed then shows in the number of lines, so that a file of answers to another seed's questions
 * is refused, and not blamed. */
static void repeat_by_seed(quiz *z, int first)
{
    question again = z->questions[first];
    for (uint32_t i = 0; i < z->seed % 251; i++)
        ask(z, &again);
}

bool quiz_start(quiz *z, function_set chosen, uint32_t seed, error *why)
{
    *z = (quiz){.seed = seed, .chosen = chosen};
    for (function_id f = 0; f < FUNCTION_COUNT; f++) {
        z->first[f] = z->count;
        if (quiz_needs(chosen) & ONLY(f))
            ask_about(z, f);
        z->counts[f] = z->count - z->first[f];
    }
    if (z->count > 0)
        repeat_by_seed(z, 0);
    if (!z->lacks_memory)
        return true;
    quiz_free(z);
    return FAILED(why, "not enough memory for the questions");
}

void quiz_free(quiz *z)
{
    free(z->questions);
    z->questions = NULL;
}

void print_question(buffer *out, const question *q)
{
    buffer_print(out, "%s", quiz_functions[q->function].word);
    for (int i = 0; i < q->count; i++)
        buffer_print(out, " %.15g", q->given[i]);
}
