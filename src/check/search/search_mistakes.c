/* The promising changes to a reading are tried at full size, and the best of those is the start of
 * the next round. */
#include "check/search/mistake_search.h"

#include <stdio.h>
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
    /* Acne's darkness is fitted, and in a closed room any loss of light would fit as well. */
    if (stable.mistakes.has[MISTAKE_SHADOW_ACNE] && traits_of(&stable).has[IS_LAMPLIT])
        return false;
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
    if (!c.proof.passes && is_worth_more && traits_of(r).has[IS_LAMPLIT] &&
        has_time(s->bench->exam)) {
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
        return c->explains ? lead > (c->change->kind == CHOICE_OLD_CAMERA ? -DECISIVE : 0)
                           : lead > DECISIVE && is_progress(&c->proof.trial, held);
    int more_mistakes = count_mistakes(&c->proof.trial.reading) - count_mistakes(&held->reading);
    if (more_mistakes < 0)
        return c->explains && lead > -DECISIVE;
    s->is_in_doubt |= more_mistakes > 0 && c->explains && lead > DECISIVE;
    /* What JPEG adds is no grain, so a change that takes away a little of it seems significant. */
    if (s->bench->exam->is_lossy && !c->change->is_subpixel &&
        c->proof.trial.error > 0.8 * held->error)
        return false;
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
    /* Blocks hide a shift of the lamp's edge by one pixel. */
    if (c->kind == CHOICE_OLD_CAMERA && !s->is_explained && s->holder.trial.error < 10)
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
        change *c = &s->changes[i];
        bool is_twin = best.change && c->trial.error == best.change->trial.error && !c->is_subpixel;
        if (is_twin && best.explains && ties.count < MOST_RIVALS &&
            count_mistakes(&c->trial.reading) >= count_mistakes(&best.proof.trial.reading))
            ties.readings[ties.count++] = c->trial.reading;
        else if (proofs < MOST_PROOFS_A_ROUND && (proofs == 0 || has_time(s->bench->exam)) &&
                 !c->was_proved && is_promising(s, c, &best) && ++proofs) {
            c->was_proved = true;
            keep_better(s, &best, put_to_proof(s, &c->trial.reading, c), &ties);
        }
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

/* The same shapes in the same places, all of one kind of material but for the lamp. */
static double layout_of(examination *exam, const reading *r)
{
    scene s;
    double sum = 0;
    build_reading(exam, r, &s);
    for (int i = 0; i < s.object_count; i++) {
        aabb bounds = object_bounding_box(&s.objects[i]);
        material_kind kind = material_of(&s, &s.objects[i])->kind;
        kind = kind == MATERIAL_ONE_SIDED_LIGHT ? MATERIAL_DIFFUSE_LIGHT : kind;
        sum += (1.0 + (int)kind) * roundf(length_squared(bounds.min) + length_squared(bounds.max)) +
               s.objects[i].place.rotate_y;
    }
    scene_free(&s);
    return sum;
}

static bool fits_as_well(const search *s, const reading *r)
{
    proof p = prove(s->bench, r, s->samples);
    bool fits = p.passes && advantage(&p.trial, &s->holder.trial) > -1;
    proof_free(&p);
    return fits;
}

/* What the last round could not rule out. */
static void note_open_questions(const search *s)
{
    for (const change *c = s->changes; c < s->changes + s->change_count; c++) {
        if (is_excluded(s, c))
            continue;
        const reading *r = &c->trial.reading;
        const reading *held = &s->holder.trial.reading;
        if (r->scene != held->scene && r->scene->step == 0) {
            if (layout_of(s->bench->exam, r) == layout_of(s->bench->exam, held) ||
                fits_as_well(s, r))
                add_alternative(s->d, r);
        } else if (c->kind < MISTAKE_COUNT && !known_mistakes[c->kind].is_harmless &&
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
        bool has_changed = take_best_change(s) || (look_again(s) && take_best_change(s));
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
    for (int i = 0; i < 2 && traits_of(&held).has[HAS_MAP]; i++) {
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
    /* A rough render loses less light above white, and may have another reading's grain. */
    bool is_held = is_same_reading(&r, &s->holder.trial.reading);
    proof own = is_held ? (proof){0} : prove(s->bench, &r, s->samples);
    const trial t = is_held ? s->holder.trial : own.trial;
    bool is_recognised = fmax(likeness(s->bench, &t), likeness(s->bench, &s->holder.trial)) > 0.6;
    s->d->verdict = is_recognised ? VERDICT_UNEXPLAINED : VERDICT_NOT_RECOGNISED;
    s->d->best = r;
    s->d->alternative_count = 0;
    describe_difference(s->bench, &t, s->d);
    proof_free(&own);
}

/* Grain can hide a block's turn from the test, but not from a contest between the two pictures. */
static bool has_unturned_block(search *s)
{
    scene built;
    bool found = false;
    reading r = s->holder.trial.reading;
    build_reading(s->bench->exam, &r, &built);
    for (int i = 0; i < built.object_count && built.object_count < 10 && !found; i++) {
        r.unturned = built.objects[i].place.rotate_y;
        if (r.unturned == 0)
            continue;
        proof p = prove(s->bench, &r, s->samples);
        double lead = advantage(&p.trial, &s->holder.trial);
        found = lead > 1;
        s->d->hides_turns |= lead > -2;
        proof_free(&p);
    }
    if (found) {
        s->d->verdict = VERDICT_UNEXPLAINED;
        s->d->alternative_count = 0;
        snprintf(s->d->difference, sizeof s->d->difference,
                 "it fits better if the %s block is not turned; more samples would settle that",
                 r.unturned > 0 ? "tall" : "short");
        snprintf(s->d->suspects, sizeof s->d->suspects, "rotate_y");
    }
    scene_free(&built);
    return found;
}

/* Whether a picture that is only brighter or darker all over would do as well as the mistake. */
static bool is_only_a_gain(search *s)
{
    reading plain = s->holder.trial.reading;
    if (count_formulas(&plain) == 0)
        return false;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        plain.mistakes.has[i] &= known_mistakes[i].is_harmless || is_about_writing(i);
    proof p = prove(s->bench, &plain, s->samples);
    bool does_as_well = fit_gain(s->bench, &p) && advantage(&s->holder.trial, &p.trial) < 2;
    proof_free(&p);
    return does_as_well;
}

/* Where a few paths carry much of the light, grain tells little of the samples. Brightness does. */
static int samples_by_brightness(search *s, const reading *r)
{
    int best = 0;
    double least = INFINITY;
    s->bench->exam->has_many_samples = true;
    for (int samples = 6; samples < 250 && (best == 0 || has_time(s->bench->exam));
         samples += samples / 2) {
        proof p = prove(s->bench, r, samples);
        best = p.trial.error < least ? samples : best;
        least = fmin(least, p.trial.error);
        proof_free(&p);
        if (p.passes)
            return samples;
    }
    return best;
}

void explain(examination *exam, const shortlist *rivals, diagnosis *d)
{
    const reading start = d->best;
    bool is_lamplit = traits_of(&start).has[IS_LAMPLIT];
    search *s = exam_zeroed(exam, 1, sizeof *s);
    if (!s)
        return;
    s->d = d;
    s->samples = samples_for_proofs(exam, &start);
    s->bench = screening_bench(exam, &start);
    s->pixel_bench = bench_create(exam, 1, is_lamplit ? 6 : 2);
    if (!exam->failed) {
        if (start.mistakes.has[CHOICE_UNIFORM_DENSITY])
            s->samples = samples_by_brightness(s, &start);
        run_rounds(s, rivals);
        d->best = s->holder.trial.reading;
        d->verdict = VERDICT_RIGHT;
        bool is_too_black = is_lamplit && has_too_few_samples(exam, &s->holder);
        /* A smooth picture is black for another reason, such as a mirror. */
        d->is_too_grainy = is_too_black && !exam->has_many_samples;
        bool is_blamed = count_mistakes(&d->best) > 0;
        if (!s->is_explained || (is_blamed ? is_too_black || is_only_a_gain(s) : s->is_in_doubt))
            describe_what_is_left(s, &start);
        else if (is_blamed || !has_unturned_block(s))
            weigh_flipped_map(s);
        if (s->holder.passes && !is_blamed && s->is_in_doubt) /* no place was found to differ */
            snprintf(d->difference, sizeof d->difference,
                     "it fits to within its grain, but a render with a mistake fits too; more "
                     "samples would settle that");
    }
    proof_free(&s->holder);
    bench_free(s->bench);
    bench_free(s->pixel_bench);
    free(s);
}
