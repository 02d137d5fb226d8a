#include "check/check.h"

#include "check/search.h"
#include "compare/difference.h"

#include <stdlib.h>

enum { SMALLEST_SIDE = 9 };

/* Limits on fit.unexplained. A wrong formula can blow values up, which no two programs do alike. */
static const double RIGHT = 0.0015, RIGHT_ELSEWHERE = 0.03, WITH_MISTAKES = 0.12, RECOGNISED = 0.35;

typedef struct {
    examination *exam;
    int shrink, samples;
    image theirs, plain;
    const image *shading; /* NULL outside the Perlin steps */
} judgement;

/* A darker surface also sheds less light on its neighbours, as the plain scene shows. */
static void darken_albedo(judgement *j, reading r, image *ours, double factor)
{
    image darker = j->shading
                       ? render_plain(j->exam, r, 0.5f * (float)factor, j->shrink, j->samples)
                       : (image){0};
    for (size_t i = 0; i < image_values(ours); i++)
        ours->linear[i] *= darker.data && j->plain.data
                               ? darker.linear[i] / (j->plain.linear[i] + 1e-6f)
                               : (float)factor;
    image_free(&darker);
}

/* How dark acne makes a surface depends on a program's rounding, and the huge ground rounds in its
 * own way. So acne is taken to be there if a fair share of our own, one for the ground and one for
 * the rest, fits clearly better than a darker albedo does. */
static bool shows_acne(judgement *j, reading r, image *ours, fit *f)
{
    r.mistakes |= acne_mistake();
    image spotty = render_reading(j->exam, r, j->shrink, j->samples);
    image ground = render_ground(j->exam, r, j->shrink);
    double share = fit_blend(&j->theirs, ours, &spotty, &ground);
    fit with_acne = measure_fit(&j->theirs, &spotty, j->shading);
    darken_albedo(j, r, ours, f->brightness);
    double without = fmin(f->unexplained, measure_fit(&j->theirs, ours, j->shading).unexplained);
    image_free(&spotty);
    image_free(&ground);
    bool found =
        share > 0.25 && share < 2.5 && with_acne.unexplained < fmin(0.5 * without, WITH_MISTAKES);
    f->unexplained = found ? with_acne.unexplained : without;
    f->brightness = found ? 1 : f->brightness;
    return found;
}

static bool is_as_bright(fit f, double tolerance)
{
    return fabs(f.brightness - 1) < tolerance + 4 * f.brightness_noise;
}

static fit judge_reading(judgement *j, reading *r)
{
    image ours = render_reading(j->exam, *r, j->shrink, j->samples);
    fit f = measure_fit(&j->theirs, &ours, j->shading);
    if (f.brightness < 1 && !is_as_bright(f, 0) && shows_acne(j, *r, &ours, &f))
        r->mistakes |= acne_mistake();
    image_free(&ours);
    return f;
}

static bool fits(const examination *exam, fit f, reading r)
{
    if (r.mistakes & ~writing_mistakes())
        return f.unexplained < WITH_MISTAKES && is_as_bright(f, 0.15);
    bool is_step = r.scene->step > 0;
    /* In the dark scenes a few samples can be brighter than a byte can hold. */
    double lost = is_step ? 0.015 : f.brightness < 1 ? 0.1 : 0.03;
    bool is_noise = f.unexplained_z < 5 && f.unexplained < RECOGNISED;
    return (f.unexplained < (!is_step || exam->is_lossy ? RIGHT_ELSEWHERE
                             : r.old_camera             ? 3 * RIGHT
                                                        : RIGHT) ||
            is_noise) &&
           is_as_bright(f, lost);
}

static fit judge(examination *exam, reading *best)
{
    bool is_step = best->scene->step > 0;
    judgement j = {exam, shrink_for(exam, is_step ? 200 : 50), .samples = is_step ? 64 : 400};
    j.theirs = undo_mistakes(exam, best->mistakes, j.shrink);
    if (is_step) {
        j.plain = render_plain(exam, *best, 0.5f, j.shrink, j.samples);
        j.shading = &j.plain;
    }
    reading older = *best;
    older.old_camera = true;
    fit f = judge_reading(&j, best);
    if (!fits(exam, f, *best)) {
        fit other = judge_reading(&j, &older);
        if (other.unexplained < f.unexplained) {
            f = other;
            *best = older;
        }
    }
    image_free(&j.theirs);
    image_free(&j.plain);
    return f;
}

static mistake_set mistakes_of_size(const image *picture, const camera *intended)
{
    mistake_set found = 0;
    for (int i = 0; i < known_mistakes()->count; i++) {
        const mistake *m = &known_mistakes()->rows[i];
        found |= m->shows_in_size && m->shows_in_size(picture->width, picture->height, intended)
                     ? 1U << i
                     : 0;
    }
    return found;
}

static void diagnose_step(examination *exam, diagnosis *d)
{
    if (!find_framing(exam, &d->best))
        return;
    reading framing = d->best;
    find_noise(exam, &d->best);
    fit f = judge(exam, &d->best);
    if (f.unexplained > RECOGNISED) {
        d->best = framing;
        d->verdict = VERDICT_UNKNOWN_GENERATOR;
        return;
    }
    d->knows_scene = d->knows_generator = true;
    d->brightness = f.brightness;
    d->verdict = fits(exam, f, d->best) ? VERDICT_RIGHT : VERDICT_UNEXPLAINED;
    /* A formula that only comes nearest would be a guess. */
    if (d->verdict == VERDICT_UNEXPLAINED)
        d->best.mistakes &= writing_mistakes();
    find_alternatives(exam, d);
}

static void diagnose_other_scene(examination *exam, bool uses_generator, diagnosis *d)
{
    find_other_scene(exam, uses_generator, &d->best);
    fit f = judge(exam, &d->best);
    d->brightness = f.brightness;
    d->knows_scene = f.unexplained < (uses_generator ? 2 : 1) * RECOGNISED;
    d->knows_generator = uses_generator && fits(exam, f, d->best);
    if (d->knows_scene)
        d->verdict = fits(exam, f, d->best) ? VERDICT_RIGHT
                     : uses_generator       ? VERDICT_UNKNOWN_GENERATOR
                                            : VERDICT_UNEXPLAINED;
}

bool diagnose(examination *exam, const catalog_entry *meant, diagnosis *d)
{
    const image *picture = exam->picture;
    *d = (diagnosis){VERDICT_NOT_RECOGNISED,
                     {meant ? meant : catalog_find(NEXT_WEEK, "4", &exam->why),
                      .source = generator_of(RAND_MSVC)},
                     .meant = meant};
    scene s;
    scene_start(&s, d->best.source);
    d->best.scene->build(&s);
    mistake_set of_size = mistakes_of_size(picture, &s.camera);
    bool uses_generator = s.random.draws > 0;
    scene_free(&s);

    if (picture->height < SMALLEST_SIDE || picture->width < picture->height / 2 ||
        picture->width > 4 * picture->height)
        return true;
    if (d->best.scene->step > 0)
        diagnose_step(exam, d);
    else
        diagnose_other_scene(exam, uses_generator, d);

    d->best.mistakes = d->verdict == VERDICT_NOT_RECOGNISED ? 0 : d->best.mistakes | of_size;
    for (int i = 0; i < d->alternative_count; i++)
        d->alternatives[i].mistakes |= of_size;
    if (d->verdict == VERDICT_RIGHT && d->best.mistakes)
        d->verdict = VERDICT_WRONG;
    else if (d->verdict == VERDICT_RIGHT && meant && d->best.scene != meant)
        d->verdict = VERDICT_OTHER_STEP;
    return !exam->failed;
}

bool draw_diagnosis(examination *exam, const diagnosis *d, image *result)
{
    reading right = d->best;
    right.mistakes = 0;
    int shrink = shrink_for(exam, 800);
    shrink = shrink < exam->picture->height && shrink < exam->picture->width ? shrink : 1;
    image panels[3] = {undo_mistakes(exam, 0, shrink), render_reading(exam, right, shrink, 100)};
    int width = panels[0].width;
    bool drawn = !exam->failed &&
                 draw_heat_map(&panels[0], &panels[1], NULL, &panels[2], &exam->why) &&
                 image_create(result, 3 * width, panels[0].height, IMAGE_BYTES, &exam->why);
    size_t row = (size_t)width * 3;
    for (size_t i = 0; drawn && row > 0 && i < image_values(result); i++)
        result->bytes[i] = image_byte(&panels[i / row % 3], i / row / 3 * row + i % row);
    for (int i = 0; i < 3; i++)
        image_free(&panels[i]);
    return drawn;
}
