#include "check/check.h"

#include "check/search.h"
#include "check/unknown_tables.h"
#include "compare/difference.h"

enum { SMALLEST_SIDE = 9 };

/* Correlations of the texture: one that chance may give, and one that only the same tables do. */
static const double WORTH_TRYING = 0.45, SAME_TABLES = 0.85;

static const shortlist NO_RIVALS = {.count = 0};

void add_alternative(diagnosis *d, const reading *r)
{
    bool is_known = is_same_reading(r, &d->best);
    for (int i = 0; i < d->alternative_count; i++)
        is_known |= is_same_reading(r, &d->alternatives[i]);
    if (!is_known && d->alternative_count < MOST_ALTERNATIVES)
        d->alternatives[d->alternative_count++] = *r;
}

static void diagnose_without_tables(examination *exam, const reading *framing, diagnosis *d)
{
    static const verdict verdicts[] = {[TABLES_SETTLED] = VERDICT_RIGHT,
                                       [TABLES_PLAUSIBLE] = VERDICT_UNKNOWN_GENERATOR,
                                       [TABLES_STEP_ONLY] = VERDICT_UNEXPLAINED,
                                       [TABLES_UNEXPLAINED] = VERDICT_UNKNOWN_GENERATOR};
    tables_verdict found = judge_without_tables(exam, framing, d->meant);
    *d = (diagnosis){verdicts[found.outcome], found.best, found.outcome != TABLES_UNEXPLAINED,
                     .knows_framing = true, .meant = d->meant};
    for (int i = 0; i < found.alternative_count; i++)
        add_alternative(d, &found.alternatives[i]);
}

/* Returns false if this is not the Perlin chapter's view. */
static bool diagnose_step(examination *exam, diagnosis *d)
{
    reading framing = at_step((reading){.source = generator_of(RAND_MSVC)}, 9);
    if (!find_framing(exam, &framing))
        return false;
    d->best = framing;
    double correlation = find_noise(exam, &d->best);
    if (correlation > WORTH_TRYING)
        explain(exam, &NO_RIVALS, d);
    if (d->verdict != VERDICT_RIGHT && correlation < SAME_TABLES) {
        diagnose_without_tables(exam, &framing, d);
        return true;
    }
    d->verdict = d->verdict == VERDICT_RIGHT ? VERDICT_RIGHT : VERDICT_UNEXPLAINED;
    d->knows_scene = d->knows_generator = d->knows_framing = true;
    if (d->verdict == VERDICT_RIGHT)
        find_equal_steps(exam, d);
    return true;
}

/* The textures are grey, so a background of another colour only scales each channel. */
static bool diagnose_relit_step(examination *exam, diagnosis *d)
{
    const image *picture = exam->picture;
    image relit = {0};
    float3 colour;
    bool is_step = relight_picture(exam, &colour, &relit);
    exam->picture = &relit;
    is_step = is_step && diagnose_step(exam, d);
    exam->picture = picture;
    image_free(&relit);
    if (is_step)
        d->best.background.color = colour;
    return is_step;
}

/* A mistake can make a picture look like a slip in writing, or like the scene next to its own. */
static void explain_as_rivals(examination *exam, const shortlist *scenes, diagnosis *d)
{
    for (int i = 0; i < scenes->count && i < 3 && d->verdict != VERDICT_RIGHT && has_time(exam);
         i++) {
        const reading *rival = &scenes->readings[i];
        diagnosis other = {.best = *rival, .meant = d->meant};
        if (i == 0)
            other.best = (reading){rival->scene, .source = rival->source};
        if ((i == 0 && is_same_reading(rival, &other.best)) || traits_of(rival).uses_generator)
            continue;
        explain(exam, &NO_RIVALS, &other);
        *d = other.verdict == VERDICT_RIGHT ? other : *d;
    }
}

/* Two scenes with random layouts may differ only in their fixed parts. */
static void judge_rivals_by_fixed_parts(examination *exam, const shortlist *scenes, diagnosis *d)
{
    for (int i = 1; i < scenes->count && i < 3 && d->verdict != VERDICT_UNKNOWN_GENERATOR; i++) {
        diagnosis other = {.best = scenes->readings[i], .meant = d->meant};
        if (!traits_of(&other.best).uses_generator)
            continue;
        judge_fixed_parts(exam, scenes, &other);
        *d = other.verdict == VERDICT_UNKNOWN_GENERATOR ? other : *d;
    }
}

static void diagnose_other_scene(examination *exam, diagnosis *d)
{
    shortlist scenes = find_scenes(exam, d->meant);
    if (scenes.count == 0)
        return;
    d->best = scenes.readings[0];
    bool is_random = traits_of(&d->best).uses_generator;
    double lead = is_random ? find_generator(exam, &d->best) : INFINITY;
    /* Without a hint, the likeliest scene may only have the wrong layout. */
    for (int i = 1; lead < STANDS_OUT && i < scenes.count && i < 3; i++) {
        reading other = scenes.readings[i];
        double other_lead = traits_of(&other).uses_generator ? find_generator(exam, &other) : 0;
        if (other_lead >= STANDS_OUT) {
            d->best = other;
            lead = other_lead;
        }
    }
    const reading start = d->best;
    if (lead >= STANDS_OUT / 2)
        explain(exam, &scenes, d);
    if (!is_random)
        explain_as_rivals(exam, &scenes, d);
    d->knows_generator = lead >= STANDS_OUT || d->verdict == VERDICT_RIGHT;
    if (!d->knows_generator) {
        d->best = start;
        d->cannot_show = (mistake_set){{false}};
        judge_fixed_parts(exam, &scenes, d);
        judge_rivals_by_fixed_parts(exam, &scenes, d);
    }
    d->knows_scene = d->verdict != VERDICT_NOT_RECOGNISED;
    d->knows_generator &= d->knows_scene && traits_of(&d->best).uses_generator;
}

/* The mistakes that show in the file, and not in its picture. */
static void add_mistakes_of_the_file(const examination *exam, reading *r)
{
    bool has_wild_values = false;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        has_wild_values |=
            r->mistakes.has[i] && known_mistakes[i].in_noise && known_mistakes[i].is_unstable;
    r->mistakes.has[MISTAKE_NO_CLAMP] = exam->too_high > 0 && !has_wild_values;
    r->mistakes.has[MISTAKE_INTEGER_ASPECT] =
        exam->picture->width == exam->picture->height && !traits_of(r).is_square;
}

static bool is_puzzling(const diagnosis *d)
{
    return d->verdict == VERDICT_UNEXPLAINED || d->verdict == VERDICT_NOT_RECOGNISED;
}

static void settle_verdict(const examination *exam, diagnosis *d)
{
    /* A slip in writing is named only with a reading that explains the picture. */
    if (is_puzzling(d)) {
        for (int i = 0; i < MISTAKE_COUNT; i++)
            d->best.mistakes.has[i] &= known_mistakes[i].is_harmless;
        d->cannot_show = (mistake_set){{false}};
        return;
    }
    add_mistakes_of_the_file(exam, &d->best);
    for (int i = 0; i < d->alternative_count; i++)
        add_mistakes_of_the_file(exam, &d->alternatives[i]);
    if (count_mistakes(&d->best) > 0 && d->knows_scene)
        d->verdict = VERDICT_WRONG;
    else if (d->verdict == VERDICT_RIGHT && d->meant && d->best.scene != d->meant)
        d->verdict = VERDICT_OTHER_STEP;
}

static void diagnose_picture(examination *exam, const catalog_entry *meant, diagnosis *d)
{
    const image *picture = exam->picture;
    reading start = {meant, .source = generator_of(RAND_MSVC)};
    *d = (diagnosis){VERDICT_NOT_RECOGNISED, meant ? start : at_step(start, 9), .meant = meant};
    if (picture->height < SMALLEST_SIDE || picture->width < SMALLEST_SIDE ||
        picture->width < picture->height / 2 || picture->width > 4 * picture->height)
        return;
    bool is_step =
        (!meant || meant->step > 0) && (diagnose_step(exam, d) || diagnose_relit_step(exam, d));
    if (!is_step && (!meant || meant->step == 0))
        diagnose_other_scene(exam, d);
    settle_verdict(exam, d);
    d->is_lossy = exam->is_lossy;
    d->may_have_other_map =
        !exam->earth && (meant || d->knows_scene) && traits_of(&d->best).has_map;
}

/* From now on the picture under test is `cropped`, which the caller frees. */
static bool with_crop(examination *exam, rect area, image *cropped)
{
    exam->failed = exam->failed || !crop_picture(exam->picture, area, cropped, &exam->why);
    exam->picture = exam->failed ? exam->picture : cropped;
    return !exam->failed;
}

static bool is_a_book_shape(int width, int height)
{
    return width == height || height == (int)(width / (16.0 / 9));
}

bool diagnose(examination *exam, const catalog_entry *meant, diagnosis *d)
{
    const image *whole = exam->picture;
    rect area = within_border(whole);
    /* The Cornell box and the quads have a border of their own, but only in a square picture. */
    bool is_screenshot =
        area.width < whole->width && is_a_book_shape(area.width, area.height) &&
        (whole->width != whole->height || image_byte(whole, 0) == image_byte(whole, 2)) &&
        (whole->width != whole->height || image_byte(whole, 0) > 0);
    image cropped = {0};
    if (is_screenshot && with_crop(exam, area, &cropped)) {
        diagnose_picture(exam, meant, d);
        d->cropped = area;
    }
    exam->picture = whole;
    /* A Cornell box in a wide picture has black sides, too. */
    if (!exam->failed && (!is_screenshot || is_puzzling(d))) {
        diagnosis uncropped;
        diagnose_picture(exam, meant, &uncropped);
        if (!is_screenshot || !is_puzzling(&uncropped))
            *d = uncropped;
    }
    image_free(&cropped);
    return !exam->failed;
}

bool draw_diagnosis(examination *exam, const diagnosis *d, image *result)
{
    const image *whole = exam->picture;
    image cropped = {0};
    if (d->cropped.width > 0 && !with_crop(exam, d->cropped, &cropped))
        return false;
    reading right = d->best;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        right.mistakes.has[i] &= known_mistakes[i].is_harmless;
    int shrink = shrink_for(exam, 800);
    shrink = shrink < exam->picture->height && shrink < exam->picture->width ? shrink : 1;
    image panels[3] = {undo_writing(exam, &right, shrink),
                       render_reading(exam, &right, shrink, 100, 0)};
    panels[0].skips_gamma = panels[1].skips_gamma = !traits_of(&right).has_gamma;
    int width = panels[0].width;
    bool drawn = !exam->failed &&
                 draw_heat_map(&panels[0], &panels[1], NULL, &panels[2], &exam->why) &&
                 image_create(result, 3 * width, panels[0].height, IMAGE_BYTES, &exam->why);
    size_t row = (size_t)width * 3;
    for (size_t i = 0; drawn && row > 0 && i < image_values(result); i++)
        result->bytes[i] = image_byte(&panels[i / row % 3], i / row / 3 * row + i % row);
    for (int i = 0; i < 3; i++)
        image_free(&panels[i]);
    exam->picture = whole;
    image_free(&cropped);
    return drawn;
}
