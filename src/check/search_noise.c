/* Finds the step, generator and wrong formulas: every simple reading is tried small, and the best
 * are then improved one change at a time, larger. */
#include "check/search.h"

enum { SHORTLIST = 6, MOST_CHANGES = 3 };

/* Comparisons at one size. */
typedef struct {
    examination *exam;
    int shrink, samples;
    image shading, theirs[2]; /* as the framing has it, and mirrored */
    mistake_set mirror;
} trial;

typedef struct {
    reading reading;
    double score;
} entrant;

static const catalog_entry *step_scene(int step)
{
    const catalog_entry *entry = second_book.scenes;
    while (entry->step != step)
        entry++;
    return entry;
}

static mistake_set noise_mistakes(int step)
{
    mistake_set found = 0;
    for (int i = 0; i < known_mistakes()->count; i++)
        found |= (known_mistakes()->rows[i].steps >> step & 1) << i;
    return found;
}

static trial trial_start(examination *exam, reading framing, int width, int samples)
{
    trial t = {exam, shrink_for(exam, width), .samples = samples};
    /* A small picture leaves time for more samples. */
    for (int side = exam->picture->width / t.shrink; side * 3 < width * 2; side += side / 2)
        t.samples *= 2;
    for (int i = 0; i < known_mistakes()->count; i++)
        t.mirror |= strcmp(known_mistakes()->rows[i].id, "mirrored") == 0 ? 1U << i : 0;
    t.shading = render_plain(exam, framing, 0.5f, t.shrink, 4 * t.samples);
    t.theirs[0] = undo_mistakes(exam, framing.mistakes & ~t.mirror, t.shrink);
    t.theirs[1] = undo_mistakes(exam, framing.mistakes | t.mirror, t.shrink);
    return t;
}

static void trial_end(trial *t)
{
    image_free(&t->shading);
    image_free(&t->theirs[0]);
    image_free(&t->theirs[1]);
}

/* Correlation ignores brightness, so acne cannot mislead it. */
static entrant score(const trial *t, reading r)
{
    image ours = render_reading(t->exam, r, t->shrink, t->samples);
    double straight = correlation_of(&t->theirs[0], &ours, &t->shading);
    double mirrored = correlation_of(&t->theirs[1], &ours, &t->shading);
    image_free(&ours);
    r.mistakes = mirrored > straight ? r.mistakes | t->mirror : r.mistakes & ~t->mirror;
    return (entrant){r, fmax(straight, mirrored)};
}

static void enter(entrant list[SHORTLIST], entrant e)
{
    for (int i = 0; i < SHORTLIST; i++) {
        if (e.score == list[i].score)
            return; /* the same picture */
        if (e.score > list[i].score) {
            entrant displaced = list[i];
            list[i] = e;
            e = displaced;
        }
    }
}

static void try_simple_readings(const trial *t, reading framing, entrant list[SHORTLIST])
{
    for (int step = 1; step <= 9; step++) {
        /* Only vectors take three draws at once, so only they show the order. */
        for (int n = 0; n < (step < 5 ? RAND_KIND_COUNT : GENERATORS); n++) {
            reading r = framing;
            r.scene = step_scene(step);
            r.source = numbered_generator(n);
            enter(list, score(t, r));
            for (mistake_set left = noise_mistakes(step); left; left &= left - 1) {
                r.mistakes = framing.mistakes | (left & (0 - left));
                enter(list, score(t, r));
            }
        }
    }
}

/* The best of a reading's neighbours: one mistake more or fewer, or another step. */
static entrant best_change(const trial *t, entrant from)
{
    entrant best = from;
    int own = from.reading.scene->step;
    for (mistake_set left = noise_mistakes(own); left; left &= left - 1) {
        reading r = from.reading;
        r.mistakes ^= left & (0 - left);
        entrant e = score(t, r);
        best = e.score > best.score ? e : best;
    }
    for (int step = own < 5 ? 1 : 5; step <= (own < 5 ? 4 : 9); step++) {
        reading r = from.reading;
        r.scene = step_scene(step);
        r.mistakes &= writing_mistakes() | noise_mistakes(step);
        entrant e = step == own ? from : score(t, r);
        best = e.score > best.score ? e : best;
    }
    return best;
}

/* A wrong formula is named only if the picture clearly needs it. */
static void drop_doubtful_mistakes(const trial *t, reading *best)
{
    for (mistake_set left = best->mistakes & ~writing_mistakes(); left; left &= left - 1) {
        reading simpler = *best;
        simpler.mistakes ^= left & (0 - left);
        const image *theirs = &t->theirs[best->mistakes & t->mirror ? 1 : 0];
        image with = render_reading(t->exam, *best, t->shrink, 2 * t->samples);
        image without = render_reading(t->exam, simpler, t->shrink, 2 * t->samples);
        bool is_close = correlation_of(&with, &without, &t->shading) > 0.5;
        if (is_close && correlation_advantage(theirs, &with, &without, &t->shading) < 3)
            *best = simpler;
        image_free(&with);
        image_free(&without);
    }
}

void find_noise(examination *exam, reading *best)
{
    entrant list[SHORTLIST];
    for (int i = 0; i < SHORTLIST; i++)
        list[i] = (entrant){*best, -2};
    trial t = trial_start(exam, *best, 80, 8);
    try_simple_readings(&t, *best, list);
    trial_end(&t);

    t = trial_start(exam, *best, 140, 24);
    entrant leader = {*best, -2};
    for (int i = 0; i < SHORTLIST; i++) {
        entrant e = score(&t, list[i].reading);
        leader = e.score > leader.score ? e : leader;
    }
    for (int i = 0; i < MOST_CHANGES; i++) {
        entrant changed = best_change(&t, leader);
        if (changed.score == leader.score)
            break;
        leader = changed;
    }
    *best = leader.reading;
    drop_doubtful_mistakes(&t, best);
    trial_end(&t);
}

static bool draws_the_same(examination *exam, reading r, const image *probe, int shrink)
{
    image other = render_reading(exam, r, shrink, 2);
    bool same = probe->data && other.data;
    for (size_t i = 0; same && i < image_values(probe); i++)
        same = fabsf(probe->linear[i] - other.linear[i]) < 1e-3f;
    image_free(&other);
    return same;
}

/* The step that was meant, then the fewest mistakes, then the later step, then the usual order. */
static int likelihood(reading r, const catalog_entry *meant)
{
    bool is_usual = r.source.right_to_left == generator_of(r.source.kind).right_to_left;
    return (r.scene == meant) * 10000 - count_mistakes(r.mistakes) * 100 + r.scene->step * 2 +
           is_usual;
}

static void add_alternative(diagnosis *d, reading r)
{
    if (likelihood(r, d->meant) > likelihood(d->best, d->meant)) {
        reading displaced = d->best;
        d->best = r;
        r = displaced;
    }
    if (d->alternative_count < MOST_ALTERNATIVES)
        d->alternatives[d->alternative_count++] = r;
}

void find_alternatives(examination *exam, diagnosis *d)
{
    const reading found = d->best;
    int shrink = shrink_for(exam, 24), mistakes = known_mistakes()->count;
    image probe = render_reading(exam, found, shrink, 2);
    for (int n = 0; n < 9 * 2 * (mistakes + 1); n++) {
        int step = n % 9 + 1, toggled = n / 18;
        reading r = found;
        r.scene = step_scene(step);
        r.source.right_to_left ^= n / 9 % 2;
        r.mistakes ^= toggled < mistakes ? 1U << toggled : 0;
        mistake_set all_noise = noise_mistakes(9) | noise_mistakes(step);
        bool is_valid = !(r.mistakes & all_noise & ~noise_mistakes(step)) &&
                        !((r.mistakes ^ found.mistakes) & ~all_noise);
        bool is_new = r.scene != found.scene || n / 9 % 2 || toggled < mistakes;
        if (is_valid && is_new && draws_the_same(exam, r, &probe, shrink))
            add_alternative(d, r);
    }
    image_free(&probe);
}
