/* Every single change to a reading is tried small. The promising ones are then tried at full size,
 * and the best of those is the start of the next round. */
#include "check/search.h"

#include <stdlib.h>

enum { MOST_ROUNDS = 5, MOST_PROOFS_A_ROUND = 4, MOST_CHANGES = MISTAKE_COUNT + 24 };

/* A picture that passes as right is blamed only on evidence this strong. */
static const double BLAMING = 4.5;

static const double FAR_OFF = 400; /* squared levels */

typedef struct {
    trial trial;
    int kind; /* the mistake that was added or taken away, or MISTAKE_COUNT */
    bool is_subpixel;
    double advantage;
} change;

typedef struct {
    bench *bench, *pixel_bench;
    int samples;
    diagnosis *d;
    proof holder;
    bool is_explained; /* the holder passes, or comes as near as its unstable formula allows */
    bool is_in_doubt;
    change changes[MOST_CHANGES];
    int change_count;
} search;

static bool blurs_alike(examination *exam, const reading *a, const reading *b)
{
    camera cameras[2];
    for (int i = 0; i < 2; i++) {
        scene s;
        build_reading(exam, i ? a : b, &s);
        cameras[i] = s.camera;
        scene_free(&s);
    }
    return cameras[0].antialiasing == cameras[1].antialiasing &&
           cameras[0].defocus_angle == cameras[1].defocus_angle;
}

/* Blocks hide a slight blur, so that contest is held pixel by pixel. */
static double advantage_in_pixels(search *s, const reading *challenger)
{
    trial theirs = run_trial(s->pixel_bench, challenger);
    trial ours = run_trial(s->pixel_bench, &s->holder.trial.reading);
    double lead = advantage(&theirs, &ours);
    trial_free(&theirs);
    trial_free(&ours);
    return lead;
}

static void try_change(search *s, const reading *r, int kind)
{
    const trial *held = &s->holder.trial;
    if (s->change_count == MOST_CHANGES)
        return;
    change *c = &s->changes[s->change_count++];
    bool is_writing = kind < MISTAKE_COUNT && is_about_writing(kind);
    *c = (change){is_writing ? trial_of_renders(s->bench, r, held->halves, s->bench->shrink)
                             : run_trial(s->bench, r),
                  .kind = kind};
    c->advantage = advantage(&c->trial, held);
    c->is_subpixel = !is_writing && fabs(c->advantage) < DECISIVE &&
                     r->scene == held->reading.scene &&
                     !blurs_alike(s->bench->exam, r, &held->reading);
    if (c->is_subpixel)
        c->advantage = advantage_in_pixels(s, r);
}

/* The picture's mean colour where the scene shows nothing but its background. */
static bool measure_background(search *s, reading r, float3 *found)
{
    r.has_background = true;
    r.background = (background){.color = {1, 1, 1}};
    image open = render_plain(s->bench->exam, &r, 0, s->bench->shrink, 8);
    const sheet *theirs = sheet_for(s->bench, &r);
    vec3 sum = {0, 0, 0};
    float count = 0;
    for (size_t i = 0; !s->bench->exam->failed && i < image_values(&open); i += 3) {
        const float *light = &theirs->halves[0].linear[i];
        if (open.linear[i] == 1) {
            sum = vec3_add(sum, xyz(light[0], light[1], light[2]));
            count++;
        }
    }
    image_free(&open);
    *found = vec3_lane(vec3_scale(sum, 1 / fmaxf(count, 1)), 0);
    return count >= 8 && !is_dimmed_background(*found);
}

static void try_backgrounds(search *s, reading r)
{
    background own = traits_of(&r).background;
    bool had_another = r.has_background;
    r.has_background = !had_another;
    r.background = own.is_sky ? FLAT_BACKGROUND : (background){.is_sky = true};
    try_change(s, &r, MISTAKE_COUNT);
    r.has_background = true;
    r.background.is_sky = false;
    if (!s->is_explained && measure_background(s, r, &r.background.color))
        try_change(s, &r, MISTAKE_COUNT);
}

static void try_noise_settings(search *s, const reading *start)
{
    static const float scales[] = {2, 3, 5, 6, 8, 10};
    bool has_scale = start->scene->step == 0 || start->scene->step >= 4;
    for (int i = 0; i < 6 && has_scale && !s->is_explained; i++) {
        reading r = *start;
        r.scale = scales[i];
        try_change(s, &r, MISTAKE_COUNT);
    }
    for (int step = 1; step <= 9 && start->scene->step > 0; step++) {
        reading r = at_step(*start, step);
        if (r.scene != start->scene && (step < 5) == (start->scene->step < 5))
            try_change(s, &r, MISTAKE_COUNT);
    }
}

static int by_error(const void *a, const void *b)
{
    const change *first = a, *second = b;
    bool first_leads = first->is_subpixel && first->advantage > DECISIVE;
    bool second_leads = second->is_subpixel && second->advantage > DECISIVE;
    if (first_leads != second_leads)
        return first_leads ? -1 : 1;
    if (first->trial.error != second->trial.error)
        return first->trial.error < second->trial.error ? -1 : 1;
    return first->kind - second->kind;
}

/* Enough wrong formulas together could imitate anything, so only the noise may have two. */
static bool may_follow(const reading *r, int kind)
{
    const mistake *next = &known_mistakes[kind];
    if (next->is_harmless || is_about_writing(kind) || r->mistakes.has[kind])
        return true;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        if (r->mistakes.has[i] && !known_mistakes[i].is_harmless && !is_about_writing(i) &&
            !(known_mistakes[i].in_noise && next->in_noise))
            return false;
    return true;
}

static bool is_excluded(const search *s, const change *c)
{
    return c->advantage < -DECISIVE ||
           (!c->is_subpixel && is_ruled_out(&c->trial, &s->holder.trial));
}

/* A rough trial's own noise may be all that leaves a change open. */
static void look_again(search *s)
{
    const int more_samples = 6;
    const trial *held = &s->holder.trial;
    uint64_t most_rays = s->bench->exam->rays + 30000000;
    bool is_anchored = false;
    s->bench->samples *= more_samples;
    for (change *c = s->changes + s->change_count - 1; c >= s->changes; c--) {
        if (c->is_subpixel || c->kind == MISTAKE_COUNT || is_about_writing(c->kind) ||
            known_mistakes[c->kind].is_harmless || fabs(c->trial.error - held->error) < 0.01 ||
            is_excluded(s, c) || s->bench->exam->rays > most_rays)
            continue;
        if (!is_anchored)
            bench_anchor(s->bench, held);
        is_anchored = true;
        trial finer = run_trial(s->bench, &c->trial.reading);
        trial_free(&c->trial);
        c->trial = finer;
        c->advantage = advantage(&finer, held);
    }
    s->bench->samples /= more_samples;
}

static void try_every_change(search *s, const shortlist *rivals)
{
    const reading start = s->holder.trial.reading;
    scene_traits traits = traits_of(&start);
    mistake_set possible = possible_mistakes(&start);
    bench_anchor(s->bench, &s->holder.trial);
    for (int i = 0; i < MISTAKE_COUNT; i++) {
        reading r = toggled(start, i);
        if (possible.has[i] && may_follow(&start, i) && is_readable_as(s->bench->exam, &r))
            try_change(s, &r, i);
    }
    if (!traits.is_lamplit)
        try_backgrounds(s, start);
    if (traits.has_noise && !traits.is_square)
        try_noise_settings(s, &start);
    for (int i = 0; i < rivals->count; i++) {
        reading r = rivals->readings[i];
        r.source = start.source;
        if (r.scene != start.scene)
            try_change(s, &r, MISTAKE_COUNT);
    }
    qsort(s->changes, (size_t)s->change_count, sizeof *s->changes, by_error);
    if (s->is_explained && count_mistakes(&start) == 0) {
        look_again(s);
        qsort(s->changes, (size_t)s->change_count, sizeof *s->changes, by_error);
    }
}

static void forget_changes(search *s)
{
    while (s->change_count > 0)
        trial_free(&s->changes[--s->change_count].trial);
}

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
    if (!c.proof.passes && s->samples < FEWEST_UNDER_LAMPS && traits_of(r).is_lamplit &&
        fmax(found->brightness_z, fmax(found->pattern_z, found->stray_z)) < 1.6 * SIGNIFICANT_Z) {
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
    if (best->change && c->trial.error > 3 * fabs(best->change->trial.error) + 1 &&
        c->kind != MISTAKE_SHADOW_ACNE)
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
        if (!s->is_explained || (s->is_in_doubt && count_mistakes(&d->best) == 0))
            describe_what_is_left(s, &start);
        else
            weigh_flipped_map(s);
    }
    proof_free(&s->holder);
    bench_free(s->bench);
    bench_free(s->pixel_bench);
    free(s);
}
