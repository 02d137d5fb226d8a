/* Scenes whose layout or marble comes from rand(). */
#include "check/search/search.h"

/* In squared levels. */
static const double FIXED_WITHIN = 4, FIXED_PARTS_AGREE = 12, FAR_PARTS_AGREE = 2.5;
/* How many times the tolerable error an unlucky layout can leave. */
static const double LAYOUT_MAY_ADD = 4;

static double error_of(bench *b, const reading *r)
{
    trial t = run_trial(b, r);
    trial_free(&t);
    return t.error;
}

/* By how many of their own deviations the other generators fit worse than the best. */
static double try_generators(bench *b, reading *r)
{
    double errors[GENERATORS], mean = 0, variance = 1e-9;
    int best = 0;
    for (int n = 0; n < GENERATORS; n++) {
        r->source = numbered_generator(n);
        errors[n] = error_of(b, r);
        best = errors[n] < errors[best] ? n : best;
    }
    r->source = numbered_generator(best);
    /* The same numbers in the other order can give much the same layout, so they are left out. */
    const int others = GENERATORS - 2;
    for (int n = 0; n < GENERATORS; n++)
        mean += n % RAND_KIND_COUNT == best % RAND_KIND_COUNT ? 0 : errors[n] / others;
    for (int n = 0; n < GENERATORS; n++)
        if (n % RAND_KIND_COUNT != best % RAND_KIND_COUNT)
            variance += (errors[n] - mean) * (errors[n] - mean) / (others - 1);
    return (mean - errors[best]) / fmax(sqrt(variance), 0.05 * mean);
}

double find_generator(examination *exam, reading *r)
{
    scene_traits traits = traits_of(r);
    /* Veins are fine, so they need smaller blocks than a grainy scene otherwise gets. */
    int shrink = shrink_for(exam, 100);
    bench *b = bench_create(exam, shrink > 1 ? shrink : 2, traits.has[IS_LAMPLIT] ? 16 : 4);
    if (!b)
        return 0;
    /* In the dark of the wide lamplit scenes, rays are cheap and few of them find the lamp. */
    const int samples = b->samples;
    b->samples *= traits.has[IS_LAMPLIT] && traits.has[IS_WIDE] ? 12 : 1;
    double lead = try_generators(b, r);
    b->samples = samples;
    mistake_set possible = possible_mistakes(r);
    const reading plain = *r;
    for (int i = 0; i < MISTAKE_COUNT && lead < STANDS_OUT && traits.has[IS_WIDE] && has_time(exam);
         i++) {
        if (!possible.has[i] || !known_mistakes[i].in_noise)
            continue;
        reading wrong = plain;
        wrong.mistakes.has[i] = true;
        double wrong_lead = try_generators(b, &wrong);
        if (wrong_lead > lead) {
            lead = wrong_lead;
            r->source = wrong.source;
        }
    }
    bench_free(b);
    return lead;
}

/* A block counts for less the more it changes from one generator to the next. Returns the mean. */
static double trust_fixed_parts(bench *b, reading r)
{
    image sums[2] = {shrunk_blank(b->exam, b->shrink), shrunk_blank(b->exam, b->shrink)};
    image trust = shrunk_blank(b->exam, b->shrink);
    size_t count = image_values(&trust);
    for (int n = 0; n < GENERATORS; n++) {
        r.source = numbered_generator(n);
        trial t = run_trial(b, &r);
        for (size_t i = 0; !b->exam->failed && i < count; i++) {
            sums[0].linear[i] += t.halves[0].linear[i] / (float)GENERATORS;
            sums[1].linear[i] += t.halves[1].linear[i] / (float)GENERATORS;
            trust.linear[i] += t.halves[0].linear[i] * t.halves[1].linear[i] / (float)GENERATORS;
        }
        trial_free(&t);
    }
    const sheet *s = sheet_for(b, &r);
    double mean = 1e-9;
    for (size_t i = 0; !b->exam->failed && i < count; i++) {
        double variance = fabsf(trust.linear[i] - sums[0].linear[i] * sums[1].linear[i]);
        trust.linear[i] = (float)pow(1 + variance * s->weights.linear[i] / FIXED_WITHIN, -1.5);
        mean += trust.linear[i] / (double)count;
    }
    image_free(&sums[0]);
    image_free(&sums[1]);
    b->trust = trust;
    return mean;
}

static float least_nearby(const image *blocks, size_t value)
{
    int x = (int)(value / 3) % blocks->width, y = (int)(value / 3) / blocks->width;
    float least = 1;
    for (int row = y - 1; row <= y + 1; row++)
        for (int at = 3 * (x - 1); at < 3 * (x + 2); at++)
            if (row >= 0 && row < blocks->height && at >= 0 && at < 3 * blocks->width)
                least = fminf(least, blocks->linear[3 * row * blocks->width + at]);
    return least;
}

/* A block may be bare under every generator that we know, and hold a sphere under another. That
 * can explain a small error, but only if the blocks far from any change fit very well. */
static bool fits_far_from_changes(bench *b, const reading *r)
{
    image trust = b->trust, strict = shrunk_blank(b->exam, b->shrink);
    double mean = 0;
    for (size_t i = 0; !b->exam->failed && i < image_values(&strict); i++) {
        strict.linear[i] = least_nearby(&trust, i);
        mean += strict.linear[i] / (double)image_values(&strict);
    }
    b->trust = strict;
    bool fits = error_of(b, r) < FAR_PARTS_AGREE * mean;
    b->trust = trust;
    image_free(&strict);
    return fits;
}

static void keep_if_below(bench *b, const reading *r, double error, trial *best)
{
    trial t = run_trial(b, r);
    if (t.error < error) {
        trial displaced = *best;
        *best = t;
        t = displaced;
    }
    trial_free(&t);
}

/* The one change that takes away nearly all the error in the fixed parts, if there is one. A
 * harmless one blames nobody, so it need only leave a tolerable error. */
static void explain_fixed_parts(bench *b, trial *best, double tolerable)
{
    const reading start = best->reading;
    const int samples = b->samples;
    const double error_before = best->error, enough = 0.15 * error_before;
    tolerable = fmax(tolerable, fmin(LAYOUT_MAY_ADD * tolerable, 0.5 * best->error));
    mistake_set possible = possible_mistakes(&start);
    reading excused = start; /* with every harmless choice that helps */
    for (int i = 0; i < MISTAKE_COUNT; i++) {
        if (!possible.has[i] || known_mistakes[i].in_noise)
            continue;
        reading r = toggled(start, i);
        b->samples = samples / 4;
        bool may_fit = error_of(b, &r) < 0.75 * error_before;
        b->samples = samples;
        if (!may_fit)
            continue;
        excused = known_mistakes[i].is_harmless ? toggled(excused, i) : excused;
        double most = known_mistakes[i].is_harmless ? fmax(enough, tolerable) : enough;
        keep_if_below(b, &r, fmin(most, best->error), best);
    }
    /* If no one change does, keep the harmless ones, so that none is described as the fault. */
    if (is_same_reading(&best->reading, &start) && !is_same_reading(&excused, &start))
        keep_if_below(b, &excused, best->error, best);
}

void judge_fixed_parts(examination *exam, const shortlist *scenes, diagnosis *d)
{
    int shrink = shrink_for(exam, 50);
    bench *b =
        bench_create(exam, shrink > 1 ? shrink : 2, traits_of(&d->best).has[IS_LAMPLIT] ? 128 : 24);
    if (!b)
        return;
    bool is_recognised = likeness_of(b, &d->best) > 0.5;
    double tolerable = FIXED_PARTS_AGREE * trust_fixed_parts(b, d->best);
    trial t = run_trial(b, &d->best);
    if (traits_of(&d->best).has[IS_FINAL_SCENE]) {
        reading older = d->best;
        older.scale = 0.1f; /* the third edition's marble */
        keep_if_below(b, &older, t.error, &t);
    }
    if (is_recognised && t.error > tolerable)
        explain_fixed_parts(b, &t, tolerable);
    /* The benefit of that doubt never goes to a mistake. */
    bool fits = t.error <= tolerable ||
                (t.error < LAYOUT_MAY_ADD * tolerable && count_mistakes(&t.reading) == 0 &&
                 fits_far_from_changes(b, &t.reading));

    d->best = t.reading;
    d->verdict = !is_recognised ? VERDICT_NOT_RECOGNISED
                 : fits         ? VERDICT_UNKNOWN_GENERATOR
                                : VERDICT_UNEXPLAINED;
    describe_difference(b, &t, d);
    d->alternative_count = 0;
    for (int i = 0; i < scenes->count && d->verdict == VERDICT_UNKNOWN_GENERATOR; i++)
        if (scenes->readings[i].scene != d->best.scene &&
            error_of(b, &scenes->readings[i]) <= tolerable)
            add_alternative(d, &scenes->readings[i]);
    trial_free(&t);
    bench_free(b);
}
