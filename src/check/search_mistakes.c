/* The promising changes to a reading are tried at full size, and the best of those is the start of
 * the next round. */
#include "check/mistake_search.h"

#include <stdlib.h>

enum { MOST_ROUNDS = 5, MOST_PROOFS_A_ROUND = 4 };

/* A picture that passes as right is blamed only on evidence this strong. */
static const double BLAMING = 4.5;

static const double FAR_OFF = 400; /* squared levels */

typedef struct {
    proof proof;
    bool explains;
    const change *change;
} challenger;

static bool is_unstable(const reading *r)
{
    bool found = false;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        found |= r->mistakes.has[i] && known_mistakes[i].is_unstable;
    return found;
}

/* The mistakes that are not about writing the picture. */
static int count_formulas(const reading *r)
{
    reading slips = {.mistakes = writing_slips(r)};
    return count_mistakes(r) - count_mistakes(&slips);
}

/* Whether an unstable formula takes away nearly all that a right render leaves unexplained. */
static bool comes_near(search *s, proof *p)
{
    reading stable = p->trial.reading;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        stable.mistakes.has[i] &= !known_mistakes[i].is_unstable;
    bool is_held =
        memcmp(&stable.mistakes, &s->holder.trial.reading.mistakes, sizeof stable.mistakes) == 0;
    proof own = is_held ? (proof){0} : prove(s->bench, &stable, s->samples);
    const proof *without = is_held ? &s->holder : &own;
    bool is_near = !without->passes && (p->trial.reading.mistakes.has[MISTAKE_SHADOW_ACNE]
                                            ? fit_acne(s->bench, p, without)
                                            : p->trial.error < 0.1 * without->trial.error);
    proof_free(&own);
    return is_near;
}

static challenger put_to_proof(search *s, const reading *r, const change *from)
{
    challenger c = {prove(s->bench, r, s->samples), .change = from};
    /* The picture's samples are only estimated, and too few of ours lose too much light. */
    const evidence *found = &c.proof.evidence;
    double worst_z = fmax(found->brightness_z, fmax(found->pattern_z, found->stray_z));
    bool is_worth_more = s->bench->exam->has_many_samples
                             ? c.proof.trial.error < 1
                             : s->samples < FEWEST_UNDER_LAMPS && worst_z < 1.6 * SIGNIFICANT_Z;
    if (!c.proof.passes && is_worth_more && traits_of(r).is_lamplit) {
        proof finer = prove(s->bench, r, 2 * s->samples);
        proof_free(finer.passes ? &c.proof : &finer);
        c.proof = finer.passes ? finer : c.proof;
    }
    /* Two wrong formulas that only come near would be a guess. */
    c.explains =
        c.proof.passes || (is_unstable(r) && count_formulas(r) == 1 && comes_near(s, &c.proof));
    return c;
}

/* A mistake that does not explain the picture is kept for the next round only if it goes far. */
static bool is_progress(const trial *t, const trial *held)
{
    return count_mistakes(&t->reading) <= count_mistakes(&held->reading) ||
           t->error < 0.6 * held->error;
}

/* Whether the picture needs that change. */
static bool beats_holder(search *s, const challenger *c)
{
    const trial *held = &s->holder.trial;
    double lead = c->change->is_subpixel ? c->change->advantage : advantage(&c->proof.trial, held);
    if (!s->is_explained)
        return c->explains ? lead > 0 : lead > DECISIVE && is_progress(&c->proof.trial, held);
    int more_mistakes = count_mistakes(&c->proof.trial.reading) - count_mistakes(&held->reading);
    if (more_mistakes < 0)
        return c->explains && lead > -DECISIVE;
    s->is_in_doubt |= more_mistakes > 0 && c->explains && lead > DECISIVE;
    return c->explains && lead > (more_mistakes > 0 ? BLAMING : DECISIVE);
}

/* Positive if `a` is the better reading, and 0 if the picture cannot tell. */
static int preference(const challenger *a, const challenger *b)
{
    if (a->explains != b->explains)
        return a->explains ? 1 : -1;
    double lead = advantage(&a->proof.trial, &b->proof.trial);
    if (fabs(lead) > DECISIVE || !a->explains)
        return lead > 0 ? 1 : -1;
    return count_mistakes(&b->proof.trial.reading) - count_mistakes(&a->proof.trial.reading);
}

static bool is_promising(const search *s, const change *c, const challenger *best)
{
    if (best->explains)
        return advantage(&c->trial, &best->change->trial) > -DECISIVE && c->advantage > 1;
    /* How dark acne is gets fitted in the proof, so its error here says little. */
    if (c->kind == MISTAKE_SHADOW_ACNE && !s->is_explained && c->advantage > DECISIVE)
        return true;
    if (best->change && c->trial.error > 3 * fabs(best->change->trial.error) + 1)
        return false;
    if (!s->is_explained) {
        /* Without gamma, any dark picture is fewer levels from the truth. */
        if (c->kind < MISTAKE_COUNT && known_mistakes[c->kind].decode && c->trial.error > FAR_OFF)
            return false;
        /* A change that is still far off here, where others come nearer, will not pass in full. */
        bool may_pass = c->trial.error < 0.5 * fabs(s->holder.trial.error) + 1;
        return (c->advantage > 1 || is_ruled_out(&s->holder.trial, &c->trial)) &&
               (may_pass || !best->change);
    }
    bool is_simpler = count_mistakes(&c->trial.reading) < count_mistakes(&s->holder.trial.reading);
    return c->advantage > (is_simpler ? -DECISIVE : DECISIVE - 0.5);
}

/* Keeps the better of the two in `best`. The other becomes an alternative if it is as good. */
static void keep_better(search *s, challenger *best, challenger c, shortlist *ties)
{
    bool stands = beats_holder(s, &c);
    int order = !stands ? -1 : best->change ? preference(&c, best) : 1;
    if (order == 0 && ties->count < MOST_RIVALS)
        ties->readings[ties->count++] = c.proof.trial.reading;
    if (order > 0) {
        challenger displaced = *best;
        *best = c;
        c = displaced;
        ties->count = 0;
    }
    proof_free(&c.proof);
}

/* Returns whether a change was taken up. */
static bool take_best_change(search *s)
{
    challenger best = {0};
    shortlist ties = {.count = 0};
    for (int i = 0, proofs = 0; i < s->change_count; i++) {
        const change *c = &s->changes[i];
        bool is_twin = best.change && c->trial.error == best.change->trial.error && !c->is_subpixel;
        if (is_twin && best.explains && ties.count < MOST_RIVALS &&
            count_mistakes(&c->trial.reading) >= count_mistakes(&best.proof.trial.reading))
            ties.readings[ties.count++] = c->trial.reading;
        else if (proofs < MOST_PROOFS_A_ROUND && (proofs == 0 || has_time(s->bench->exam)) &&
                 is_promising(s, c, &best) && ++proofs)
            keep_better(s, &best, put_to_proof(s, &c->trial.reading, c), &ties);
    }
    if (!best.change)
        return false;
    proof_free(&s->holder);
    s->holder = best.proof;
    s->is_explained = best.explains;
    s->is_in_doubt = false;
    s->d->alternative_count = 0;
    for (int i = 0; i < ties.count; i++)
        add_alternative(s->d, &ties.readings[i]);
    return true;
}

/* What the last round could not rule out. */
static void note_open_questions(const search *s)
{
    for (const change *c = s->changes; c < s->changes + s->change_count; c++) {
        if (is_excluded(s, c))
            continue;
        const reading *r = &c->trial.reading;
        if (r->scene != s->holder.trial.reading.scene && r->scene->step == 0)
            add_alternative(s->d, r);
        else if (c->kind < MISTAKE_COUNT && !known_mistakes[c->kind].is_harmless &&
                 !known_mistakes[c->kind].is_milder_form)
            s->d->cannot_show.has[c->kind] = r->mistakes.has[c->kind];
    }
}

/* An earlier guess may only have stood in for the mistake that was found last. */
static void drop_needless_mistakes(search *s, const reading *earlier)
{
    for (int i = 0; i < MISTAKE_COUNT; i++) {
        const trial *held = &s->holder.trial;
        if (!earlier->mistakes.has[i] || !held->reading.mistakes.has[i] ||
            known_mistakes[i].is_harmless)
            continue;
        reading simpler = toggled(held->reading, i);
        challenger c = put_to_proof(s, &simpler, NULL);
        if (c.explains && advantage(held, &c.proof.trial) < BLAMING) {
            proof displaced = s->holder;
            s->holder = c.proof;
            c.proof = displaced;
            s->d->alternative_count = 0;
        }
        proof_free(&c.proof);
    }
}

static void run_rounds(search *s, const shortlist *rivals)
{
    challenger first = put_to_proof(s, &s->d->best, NULL);
    s->holder = first.proof;
    s->is_explained = first.explains;
    for (int round = 0;
         round < MOST_ROUNDS && (round == 0 || s->is_explained || has_time(s->bench->exam)) &&
         !s->bench->exam->failed;
         round++) {
        const reading before = s->holder.trial.reading;
        try_every_change(s, rivals);
        bool has_changed = take_best_change(s);
        if (!has_changed)
            note_open_questions(s);
        forget_changes(s);
        /* Once a mistake explains the picture, a second one can wait until that is mended. */
        const reading *now = &s->holder.trial.reading;
        bool is_new_mistake = count_mistakes(now) > count_mistakes(&before);
        if (s->is_explained && is_new_mistake)
            drop_needless_mistakes(s, &before);
        if (!has_changed || (s->is_explained ? is_new_mistake : count_formulas(now) >= 2))
            return;
    }
    s->is_in_doubt = true;
}

/* A globe on a plain background can be turned over by its map or by the file. */
static void weigh_flipped_map(search *s)
{
    static const int twins[2][2] = {{MISTAKE_UPSIDE_DOWN, MISTAKE_V_FLIPPED},
                                    {MISTAKE_MIRRORED, MISTAKE_U_MIRRORED}};
    const reading held = s->holder.trial.reading;
    for (int i = 0; i < 2 && traits_of(&held).has_map; i++) {
        if (!held.mistakes.has[twins[i][0]])
            continue;
        reading by_map = toggled(toggled(held, twins[i][0]), twins[i][1]);
        challenger c = put_to_proof(s, &by_map, NULL);
        if (c.explains) {
            s->d->best = by_map; /* the other would have shown in an earlier scene */
            add_alternative(s->d, &held);
        }
        proof_free(&c.proof);
    }
}

/* Takes back the mistakes that only came nearest, which would be guesses. */
static void describe_what_is_left(search *s, const reading *start)
{
    reading r = s->holder.trial.reading;
    bool is_same_scene = r.scene == start->scene;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        r.mistakes.has[i] &= known_mistakes[i].is_harmless ||
                             (is_same_scene && start->mistakes.has[i] && is_about_writing(i));
    bench_anchor(s->bench, &s->holder.trial);
    trial t = run_trial(s->bench, &r);
    bool is_recognised = fmax(likeness(s->bench, &t), likeness(s->bench, &s->holder.trial)) > 0.6;
    s->d->verdict = is_recognised ? VERDICT_UNEXPLAINED : VERDICT_NOT_RECOGNISED;
    s->d->best = r;
    s->d->alternative_count = 0;
    describe_difference(s->bench, &t, s->d->difference, sizeof s->d->difference);
    trial_free(&t);
}

void explain(examination *exam, const shortlist *rivals, diagnosis *d)
{
    const reading start = d->best;
    bool is_lamplit = traits_of(&start).is_lamplit;
    search *s = calloc(1, sizeof *s);
    if (!s) {
        exam->failed = !FAILED(&exam->why, "not enough memory to check the picture");
        return;
    }
    s->d = d;
    s->samples = samples_for_proofs(exam, &start);
    s->bench = screening_bench(exam, &start);
    s->pixel_bench = bench_create(exam, 1, is_lamplit ? 6 : 2);
    if (!exam->failed) {
        run_rounds(s, rivals);
        d->best = s->holder.trial.reading;
        d->verdict = VERDICT_RIGHT;
        d->is_too_grainy = is_lamplit && has_too_few_samples(exam, &s->holder);
        bool is_blamed = count_mistakes(&d->best) > 0;
        if (!s->is_explained || (is_blamed ? d->is_too_grainy : s->is_in_doubt))
            describe_what_is_left(s, &start);
        else
            weigh_flipped_map(s);
    }
    proof_free(&s->holder);
    bench_free(s->bench);
    bench_free(s->pixel_bench);
    free(s);
}
