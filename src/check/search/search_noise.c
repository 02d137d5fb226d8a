/* Finds the Perlin step and the generator: simple readings are tried small, and the best of them
 * again, larger. Correlation ignores brightness, so other mistakes cannot mislead it. */
#include "check/search/search.h"

static const double CLEARLY_FOUND = 0.8;

/* Comparisons at one size. */
typedef struct {
    examination *exam;
    int shrink, samples;
    image shading, theirs[2]; /* as the framing has it, and mirrored */
} texture_bench;

typedef struct {
    reading reading;
    double score;
} entrant;

static texture_bench texture_bench_start(examination *exam, reading framing, int width, int samples)
{
    texture_bench t = {exam, shrink_for(exam, width), .samples = samples};
    /* A small picture leaves time for more samples. */
    for (int side = exam->picture->width / t.shrink; side * 3 < width * 2; side += side / 2)
        t.samples *= 2;
    t.shading = render_plain(exam, &framing, 0.5f, t.shrink, 4 * t.samples);
    for (int mirrored = 0; mirrored < 2; mirrored++) {
        framing.mistakes.has[MISTAKE_MIRRORED] = mirrored;
        t.theirs[mirrored] = undo_writing(exam, &framing, t.shrink);
    }
    return t;
}

static void texture_bench_end(texture_bench *t)
{
    image_free(&t->shading);
    image_free(&t->theirs[0]);
    image_free(&t->theirs[1]);
}

/* Leaves out the sky, and divides the rest by the scene in plain grey, so only the texture counts.
 */
static double correlation_of(const image *theirs, const image *ours, const image *shading)
{
    double count = 1e-30, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
    for (size_t i = 1; theirs->data && ours->data && i < image_values(shading); i += 3) {
        /* Every background is fully blue. Mid grey reflects half of that at most. */
        if (shading->linear[i + 1] >= 0.52f)
            continue;
        double light = sqrtf(shading->linear[i]) + 0.1;
        double a = sqrtf(theirs->linear[i]) / light, b = sqrtf(ours->linear[i]) / light;
        count++;
        x += a;
        y += b;
        xx += a * a;
        yy += b * b;
        xy += a * b;
    }
    return (xy - x * y / count) / sqrt(fabs((xx - x * x / count) * (yy - y * y / count)) + 1e-12);
}

static entrant score(const texture_bench *t, reading r)
{
    image ours = render_reading(t->exam, &r, t->shrink, t->samples, 0);
    double straight = correlation_of(&t->theirs[0], &ours, &t->shading);
    double mirrored = correlation_of(&t->theirs[1], &ours, &t->shading);
    image_free(&ours);
    r.mistakes.has[MISTAKE_MIRRORED] = mirrored > straight;
    return (entrant){r, fmax(straight, mirrored)};
}

static void enter(entrant list[MOST_RIVALS], entrant e)
{
    for (int i = 0; i < MOST_RIVALS; i++) {
        if (e.score == list[i].score)
            return; /* the same picture */
        if (e.score > list[i].score) {
            entrant displaced = list[i];
            list[i] = e;
            e = displaced;
        }
    }
}

/* Every generator at the step that was meant, or at all for NULL. With that mistake, or with none
 * for MISTAKE_COUNT. */
static void try_steps(const texture_bench *t, reading framing, const catalog_entry *meant, int kind,
                      entrant list[MOST_RIVALS])
{
    for (int step = 1; step <= 9; step++) {
        reading r = at_step(framing, step);
        if ((meant && !is_as_meant(r.scene, meant)) || r.scale != framing.scale ||
            (kind < MISTAKE_COUNT && !possible_mistakes(&r).has[kind]))
            continue;
        r = kind < MISTAKE_COUNT ? toggled(r, kind) : r;
        /* Only vectors take three draws at once, so only they show the order. */
        for (int n = 0; n < (step < 5 ? RAND_KIND_COUNT : GENERATORS); n++) {
            r.source = numbered_generator(n);
            enter(list, score(t, r));
        }
    }
}

double find_noise(examination *exam, const catalog_entry *meant, reading *best)
{
    entrant list[MOST_RIVALS];
    for (int i = 0; i < MOST_RIVALS; i++)
        list[i] = (entrant){*best, -2};
    texture_bench t = texture_bench_start(exam, *best, 64, 4);
    try_steps(&t, *best, NULL, MISTAKE_COUNT, list);
    for (int i = 0; i < MISTAKE_COUNT && list[0].score < CLEARLY_FOUND && has_time(exam); i++)
        if (known_mistakes[i].in_noise)
            try_steps(&t, *best, meant, i, list);
    reading scaled = *best;
    for (int i = 0; i < OTHER_SCALES && meant && list[0].score < CLEARLY_FOUND; i++) {
        scaled.scale = other_scales[i];
        try_steps(&t, scaled, meant, MISTAKE_COUNT, list);
    }
    texture_bench_end(&t);

    t = texture_bench_start(exam, *best, 140, 16);
    entrant leader = {*best, -2};
    for (int i = 0; i < MOST_RIVALS; i++) {
        entrant e = score(&t, list[i].reading);
        leader = e.score > leader.score ? e : leader;
    }
    texture_bench_end(&t);
    *best = leader.reading;
    return leader.score;
}

static bool draws_the_same(examination *exam, const reading *r, const image *probe, int shrink)
{
    image other = render_reading(exam, r, shrink, 2, 0);
    bool same = probe->data && other.data;
    for (size_t i = 0; same && i < image_values(probe); i++)
        same = fabsf(probe->linear[i] - other.linear[i]) < 1e-3f;
    image_free(&other);
    return same;
}

/* The step that was meant, then the fewest mistakes, then the later step, then the usual order. */
static int likelihood(const reading *r, const catalog_entry *meant)
{
    bool is_usual = r->source.right_to_left == generator_of(r->source.kind).right_to_left;
    return is_as_meant(r->scene, meant) * 10000 - count_mistakes(r) * 100 +
           (r->scene == meant) * 50 + r->scene->step * 2 + is_usual;
}

static void add_equal_reading(diagnosis *d, reading r)
{
    if (likelihood(&r, d->meant) > likelihood(&d->best, d->meant)) {
        reading displaced = d->best;
        d->best = r;
        r = displaced;
    }
    add_alternative(d, &r);
}

void find_equal_steps(examination *exam, diagnosis *d)
{
    const reading found = d->best;
    int shrink = shrink_for(exam, 24);
    image probe = render_reading(exam, &found, shrink, 2, 0);
    for (int n = 0; n < 9 * 2; n++) {
        reading base = at_step(found, n / 2 + 1);
        base.source.right_to_left ^= n % 2;
        mistake_set possible = possible_mistakes(&base);
        for (int i = 0; i <= MISTAKE_COUNT; i++) {
            if (i < MISTAKE_COUNT && !(possible.has[i] && known_mistakes[i].in_noise))
                continue;
            reading r = i < MISTAKE_COUNT ? toggled(base, i) : base;
            if (!is_same_reading(&r, &found) && draws_the_same(exam, &r, &probe, shrink))
                add_equal_reading(d, r);
        }
    }
    image_free(&probe);
}
