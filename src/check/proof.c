#include "check/proof.h"

enum { PATHS_A_HALF = 1800000, MOST_SAMPLES = 200, FEWEST_SAMPLES = 4 };

/* The mean square of what a difference has from pixel to pixel, away from white. */
static double grain_between(const image *a, const image *b, const image *clean)
{
    double sum = 0;
    for (size_t i = 3; i < image_values(a); i++) {
        double step = (a->linear[i] - b->linear[i]) - (a->linear[i - 3] - b->linear[i - 3]);
        sum += clean->linear[i] < 0.99f && clean->linear[i - 3] < 0.99f ? step * step : 0;
    }
    return sum;
}

/* The same for the picture's own grain: what it has against both renders. This stays true where
 * rare paths light a pixel of only one render. */
static double own_grain(const image *theirs, const image *one, const image *other)
{
    double sum = 0;
    for (size_t i = 3; i < image_values(theirs); i++) {
        double step = theirs->linear[i] - theirs->linear[i - 3];
        sum += (step - (one->linear[i] - one->linear[i - 3])) *
               (step - (other->linear[i] - other->linear[i - 3]));
    }
    return sum;
}

int samples_for_proofs(examination *exam, const reading *r)
{
    int affordable = PATHS_A_HALF / (exam->picture->width * exam->picture->height);
    affordable = affordable < MOST_SAMPLES ? affordable : MOST_SAMPLES;
    if (!traits_of(r).has[IS_LAMPLIT])
        return affordable > FEWEST_SAMPLES ? affordable : FEWEST_SAMPLES;
    affordable = affordable > FEWEST_UNDER_LAMPS ? affordable : FEWEST_UNDER_LAMPS;

    const int tried = 16;
    image theirs = undo_writing(exam, r, 1), one = render_reading(exam, r, 1, tried, 4),
          other = render_reading(exam, r, 1, tried, 5);
    double their_samples = affordable;
    if (!exam->failed) {
        double ours = grain_between(&one, &other, &one) / 2;
        double their_grain = grain_between(&theirs, &other, &one) - ours;
        their_samples = their_grain > 0 ? tried * ours / their_grain : INFINITY;
        if (own_grain(&theirs, &one, &other) * 4 * affordable < tried * ours)
            their_samples = INFINITY;
    }
    image_free(&theirs);
    image_free(&one);
    image_free(&other);
    exam->has_many_samples = their_samples > 1.4 * affordable;
    return their_samples > (double)FEWEST_UNDER_LAMPS ? affordable
                                                      : (int)fmax(their_samples + 0.5, 2);
}

/* Counts only where the proof has light, since a mistake may leave whole walls black. */
static size_t count_black_values(const image *picture, const proof *p)
{
    const float darkest = 1e-4f;
    size_t count = 0;
    for (size_t i = 0; i < image_values(picture); i++)
        count += picture->linear[i] < darkest && p->halves[0].linear[i] >= darkest &&
                 p->halves[1].linear[i] >= darkest;
    return count;
}

/* Grain cannot tell, as white cuts it off. The pixels whose paths all missed the lamp can. */
bool has_too_few_samples(examination *exam, const proof *p)
{
    const int too_few = 8;
    const reading plain = {p->trial.reading.scene, .source = p->trial.reading.source};
    image theirs = undo_writing(exam, &p->trial.reading, 1),
          ours = render_reading(exam, &plain, 1, too_few, 6);
    bool is_blacker =
        !exam->failed && count_black_values(&theirs, p) > count_black_values(&ours, p);
    image_free(&theirs);
    image_free(&ours);
    return is_blacker;
}

/* Programs round to bytes in different ways, so ours may move half a level toward theirs. */
static void join_halves(const reading *r, const image halves[2], const image *theirs, image *ours)
{
    float light[256];
    fill_decoding(r, light);
    for (size_t i = 0; i < image_values(ours); i++) {
        float value = real_clamp((halves[0].linear[i] + halves[1].linear[i]) / 2, 0, 1);
        int level = (int)real_clamp(level_of_light(light, theirs->linear[i]), 0, 254);
        float slack = 0.6f * (light[level + 1] - light[level]);
        ours->linear[i] = value + real_clamp(theirs->linear[i] - value, -slack, slack);
    }
}

/* `top_byte` is what their program multiplies by: the book's 256, or the 255 of many ports. */
static bool differs_by_noise(examination *exam, proof *p, const reading *r, float top_byte)
{
    image theirs = undo_writing(exam, r, 1), ours = shrunk_blank(exam, 1);
    if (!exam->failed) {
        float gain = 256 / top_byte;
        gain *= traits_of(r).has[HAS_GAMMA] ? gain : 1;
        for (size_t i = 0; i < image_values(&theirs); i++)
            theirs.linear[i] = fminf(gain * theirs.linear[i], 1);
        join_halves(r, p->halves, &theirs, &ours);
        exam->failed = !weigh_evidence(&ours, &theirs, NULL, &p->evidence, &exam->why);
    }
    image_free(&theirs);
    image_free(&ours);
    return !exam->failed && is_only_noise(p->evidence);
}

/* In levels. A way of rounding to bytes moves all of them alike. */
static double mean_miss(const trial *t)
{
    double sum = 0;
    for (size_t i = 0; i < image_values(&t->misses[0]); i++)
        sum += t->misses[0].linear[i] + t->misses[1].linear[i];
    return sum / (2 * (double)image_values(&t->misses[0]));
}

/* What edges may spill into the next block when a picture is smoothed, in squared levels. That
 * does not reach far, so there is none if blocks that lie apart miss alike. */
static double spill_allowed(bench *b, const trial *t, double offset)
{
    const float *weights = sheet_for(b, &t->reading)->weights.linear;
    const float *one = t->halves[0].linear, *other = t->halves[1].linear;
    size_t row = 3 * (size_t)t->errors.width, count = image_values(&t->errors);
    double contrast = 0, shared = 0;
    for (size_t i = 3 * row; i < count; i++) {
        contrast += fminf(weights[i], weights[i - row]) * (one[i] - one[i - row]) *
                    (other[i] - other[i - row]) / (double)count;
        shared += t->misses[0].linear[i] * t->misses[1].linear[i - 3 * row] / (double)count;
    }
    return shared - offset < 1 ? fmin(0.01 * contrast, b->exam->may_be_resized ? 10 : 1) : 0;
}

/* JPEG and resizing leave patterns of their own, so the blocks must do: within about a level. They
 * also smear a lamp's grain over both halves of a block, where it counts as error. */
static bool fits_in_blocks(bench *b, const proof *p)
{
    const trial *t = &p->trial;
    double offset = fmin(pow(mean_miss(t), 2), 2), error = t->error - offset;
    if (traits_of(&t->reading).has[IS_LAMPLIT])
        return error < (p->evidence.brightness_z < SIGNIFICANT_Z ? 5 : 1.5);
    return error < 1.5 + fmax(spill_allowed(b, t, offset), 0);
}

static void weigh(bench *b, proof *p, const reading *r)
{
    examination *exam = b->exam;
    p->trial = trial_of_renders(b, r, p->halves, 1);
    p->passes = differs_by_noise(exam, p, r, 256);
    if (p->passes || exam->failed)
        return;
    /* Copies of the earth's map differ in their finest detail. */
    bool has_other_map = !exam->earth && traits_of(r).has[IS_EARTH];
    if (exam->is_lossy)
        p->passes = fits_in_blocks(b, p);
    else if (p->trial.error < 1.5)
        p->passes = (has_other_map && p->evidence.stray_z < SIGNIFICANT_Z) ||
                    differs_by_noise(exam, p, r, 255);
}

/* Cuts both halves off at white. If they `share`, what one loses goes to the other, so that
 * together they lose only as much as one render with all their samples would. */
static void clip_halves(image halves[2], bool share)
{
    for (size_t i = 0; i < image_values(&halves[0]); i++) {
        float a = halves[0].linear[i], b = halves[1].linear[i];
        halves[0].linear[i] = real_clamp(share && b > 1 ? a + b - 1 : a, 0, 1);
        halves[1].linear[i] = real_clamp(share && a > 1 ? a + b - 1 : b, 0, 1);
    }
}

proof prove(bench *b, const reading *r, int samples)
{
    proof p = {0};
    for (uint32_t half = 0; half < 2; half++)
        p.halves[half] = render_unclipped(b->exam, r, 1, samples, half);
    if (!b->exam->failed)
        clip_halves(p.halves, b->exam->has_many_samples);
    weigh(b, &p, r);
    note_progress(b->exam);
    return p;
}

void proof_free(proof *p)
{
    image_free(&p->halves[0]);
    image_free(&p->halves[1]);
    trial_free(&p->trial);
}

bool fit_gain(bench *b, proof *p)
{
    const reading r = p->trial.reading;
    const sheet *s = sheet_for(b, &r);
    double theirs = 0, ours = 1e-9;
    for (size_t i = 0; !b->exam->failed && i < image_values(&s->weights); i++) {
        for (int half = 0; half < 2 && s->weights.linear[i] > 0; half++) {
            theirs += s->halves[half].linear[i];
            ours += p->trial.halves[half].linear[i];
        }
    }
    for (int half = 0; half < 2 && !b->exam->failed; half++)
        for (size_t i = 0; i < image_values(&p->halves[half]); i++)
            p->halves[half].linear[i] *= p->halves[half].linear[i] < 1 ? (float)(theirs / ours) : 1;
    trial_free(&p->trial);
    weigh(b, p, &r);
    return p->passes && fabs(theirs / ours - 1) > 0.03;
}

/* Moves `changed` along the line from `plain` until it is as bright as `theirs`, on the ground and
 * off it. Returns how far along that is, overall. */
static double match_brightness(const image *theirs, const image plain[2], image changed[2],
                               const image *ground)
{
    double wanted[2] = {0}, offered[2] = {1e-9, 1e-9};
    for (size_t i = 0; i < 2 * image_values(theirs); i++) {
        size_t at = i / 2;
        for (int on = 0; on < 2; on++) {
            double weight = on ? ground->linear[at] : 1 - ground->linear[at];
            double change = plain[i % 2].linear[at] - changed[i % 2].linear[at];
            wanted[on] += weight * (plain[i % 2].linear[at] - theirs->linear[at]);
            offered[on] += weight * change;
        }
    }
    float shares[2];
    for (int on = 0; on < 2; on++)
        shares[on] = (float)fmax(0, fmin(wanted[on] / offered[on], 3));
    for (size_t i = 0; i < 2 * image_values(theirs); i++) {
        float *value = &changed[i % 2].linear[i / 2];
        float share = real_lerp(shares[0], shares[1], ground->linear[i / 2]);
        *value = real_lerp(plain[i % 2].linear[i / 2], *value, share);
    }
    return (wanted[0] + wanted[1]) / (offered[0] + offered[1]);
}

/* The error that is left if every surface is simply darker. */
static double error_if_darker(bench *b, const proof *without, const image *theirs,
                              const image *ground)
{
    const reading *r = &without->trial.reading;
    image darker[2] = {render_darker(b->exam, r, 0.7f, 16, 0),
                       render_darker(b->exam, r, 0.7f, 16, 1)};
    if (!b->exam->failed)
        match_brightness(theirs, without->halves, darker, ground);
    trial t = trial_of_renders(b, r, darker, 1);
    image_free(&darker[0]);
    image_free(&darker[1]);
    trial_free(&t);
    return t.error;
}

bool fit_acne(bench *b, proof *with, const proof *without)
{
    const reading r = with->trial.reading;
    image theirs = undo_writing(b->exam, &r, 1), ground = render_ground(b->exam, &r, 1);
    bool fits = false;
    if (!b->exam->failed) {
        double share = match_brightness(&theirs, without->halves, with->halves, &ground);
        trial_free(&with->trial);
        weigh(b, with, &r);
        fits = share > 0.25 && share < 2.5 && with->trial.error < 0.3 * without->trial.error &&
               with->trial.error < 0.5 * error_if_darker(b, without, &theirs, &ground);
    }
    image_free(&theirs);
    image_free(&ground);
    return fits;
}
