/* Takes the functions in order, so that one fault gives one complaint. */
#include "quiz/topic.h"

#include <string.h>

paper paper_of(quiz *z, function_id function)
{
    return (paper){z, function, quiz_functions[function].topic, z->questions + z->first[function],
                   z->counts[function]};
}

void blame_answer(finding *found, const question *q)
{
    found->status = STATUS_WRONG;
    found->fails = q;
    found->held_to = NULL;
    describe_answer(q->function, &q->reply, &found->came);
}

void blame_slip(finding *found, const variant *slip)
{
    found->status = STATUS_WRONG;
    found->slip = slip;
    found->is_own_fault = !slip->is_shared;
    error_describe(&found->message, "%s", slip->what);
}

const variant *slip_that_fits(const variant *variants, form_test *fits, const void *context,
                              unsigned *base)
{
    for (const variant *v = variants; v->form; v++) {
        if (v->slip && fits(context, v->form)) {
            *base = AS_THE_BOOK;
            return v;
        }
    }
    for (const variant *v = variants; v->form; v++)
        for (const variant *right = variants; v->slip && right->form; right++)
            if (!right->slip && fits(context, v->form | right->form)) {
                *base = right->form;
                return v;
            }
    return NULL;
}

bool cannot_judge(finding *found, const char *reason)
{
    *found = (finding){STATUS_NOT_JUDGED, .book = found->book, .section = found->section};
    add_note(found, reason);
    return false;
}

void add_note(finding *found, const char *note)
{
    error_append(&found->message, "%s%s", *found->message.message ? " " : "", note);
}

void describe_answer(function_id function, const answer *a, error *text)
{
    const answer_form *form = &answer_forms[quiz_functions[function].answer];
    bool has_names = form->most > 3;
    error_describe(text, "%s", a->kind == REPLY_MISS ? "miss" : "");
    for (int field = 0, at = 0; form->fields[field].name && at < a->count; field++) {
        if (has_names)
            error_append(text, "%s%s", at ? ", " : "", form->fields[field].name);
        for (int end = at + form->fields[field].count; at < end; at++) {
            double value = fabs(a->numbers[at]) < 1e-7 ? 0 : a->numbers[at];
            error_describe(text, isnan(value) ? "%s%sNaN" : "%s%s%.6g", text->message,
                           *text->message ? " " : "", value);
        }
    }
}

bool blame_nonsense(const paper *p, finding *found)
{
    for (const question *q = p->questions; q < p->questions + p->count; q++) {
        for (int i = 0; i < q->reply.count; i++) {
            if (isfinite(q->reply.numbers[i]))
                continue;
            blame_answer(found, q);
            error_describe(&found->message, "It gives NaN or infinity: look for the root of a "
                                            "negative number, or a division by 0.");
            error_describe(&found->expected, "finite numbers");
            return true;
        }
    }
    return false;
}

/* How many decimals a number has, up to 5. */
static int decimals_of(double value)
{
    int decimals = 0;
    for (; decimals < 5 && fabs(value - round(value)) > 1e-9 * fmax(1, fabs(value)); decimals++)
        value *= 10;
    return decimals;
}

bool blame_rounding(const paper *p, double error_seen, finding *found)
{
    int changes[6] = {0}; /* by decimals; a function that repeats one round number shows nothing */
    for (int i = 1; i < p->count; i++)
        for (int n = 0; n < p->questions[i].reply.count; n++) {
            double value = p->questions[i].reply.numbers[n];
            changes[decimals_of(value)] += value != p->questions[i - 1].reply.numbers[n];
        }
    int decimals = 5;
    while (decimals > 0 && changes[decimals] == 0)
        decimals--;
    if (decimals == 0 || decimals == 5 || changes[decimals] < 12 || error_seen > pow(10, -decimals))
        return false;
    cannot_judge(found, "");
    error_describe(&found->message,
                   "The answers have only %d decimal%s, too few to judge by. Print six or more.",
                   decimals, decimals == 1 ? "" : "s");
    return true;
}

int count_skipped(const paper *p)
{
    int skipped = 0;
    for (int i = 0; i < p->count; i++)
        skipped += p->questions[i].reply.kind == REPLY_SKIP;
    return skipped;
}

static function_id first_of(function_set set)
{
    function_id f = 0;
    while (!(set & ONLY(f)))
        f++;
    return f;
}

/* `roots` has, for each function, the wrong ones that it rests on, or itself if it is wrong. */
static function_set wrong_behind(const paper *p, const function_set roots[FUNCTION_COUNT])
{
    function_set wrong = 0;
    for (function_id f = 0; f < p->function; f++)
        wrong |= p->topic->shares_code_with & ONLY(f) ? roots[f] : 0;
    return wrong;
}

static void name_untested(const paper *p, finding *found)
{
    const char *before = " The cause may lie in what was not tested:";
    for (function_id f = 0; f < p->function; f++) {
        if (p->topic->shares_code_with & ONLY(f) && p->quiz->findings[f].status == STATUS_SKIPPED) {
            error_append(&found->message, "%s %s", before, quiz_functions[f].word);
            before = ",";
        }
    }
    if (*before == ',')
        error_append(&found->message, ".");
}

/* Faulty vector arithmetic can mimic any slip. */
static void look_behind(const paper *p, finding *found, function_set *roots)
{
    if (*roots && (!found->is_own_fault || *roots & VECTOR_MATHS)) {
        cannot_judge(found, "");
        error_describe(&found->message, "It shares code with %s. Mend that first.",
                       quiz_functions[first_of(*roots)].word);
        return;
    }
    *roots = ONLY(p->function);
    if (!found->is_own_fault && !found->slip)
        name_untested(p, found);
}

bool quiz_judge(quiz *z, error *why)
{
    function_set roots[FUNCTION_COUNT] = {0};
    z->perlin_step = NULL;
    for (function_id f = 0; f < FUNCTION_COUNT; f++) {
        paper p = paper_of(z, f);
        finding *found = &z->findings[f];
        *found = (finding){STATUS_RIGHT, .book = quiz_functions[f].book,
                           .section = quiz_functions[f].section};
        roots[f] = wrong_behind(&p, roots);
        int skipped = count_skipped(&p);
        if (skipped == p.count) {
            found->status = STATUS_SKIPPED;
            continue;
        }
        if (p.topic->judge)
            p.topic->judge(&p, found);
        else
            (p.topic->model ? judge_values : judge_samples)(&p, found);
        if (found->status == STATUS_WRONG)
            look_behind(&p, found, &roots[f]);
        if (found->status == STATUS_RIGHT && skipped > 0) {
            error note;
            error_describe(&note, "It skipped %d of %d questions.", skipped, p.count);
            add_note(found, note.message);
        }
    }
    return !z->lacks_memory || FAILED(why, "not enough memory to judge the answers");
}

quiz_status quiz_verdict(const quiz *z)
{
    bool occurs[STATUS_NOT_JUDGED + 1] = {false};
    for (function_id f = 0; f < FUNCTION_COUNT; f++)
        occurs[z->chosen & ONLY(f) ? z->findings[f].status : STATUS_SKIPPED] = true;
    if (occurs[STATUS_WRONG])
        return STATUS_WRONG;
    return occurs[STATUS_RIGHT] && !occurs[STATUS_NOT_JUDGED] ? STATUS_RIGHT : STATUS_NOT_JUDGED;
}
