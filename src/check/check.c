/* A reading is one explanation of a picture: a scene, a generator and any mistakes. Readings are
 * tried by rendering them, with a copy of the tracer in which each mistake can be switched on.
 *
 * 1. Small renders of every scene find the likeliest ones, and any slip in writing the file.
 * 2. The camera is fitted, in case the reader has moved it.
 * 3. Each known generator is tried. If none fits, scenes 4.1 to 4.5 have their tables solved for.
 * 4. Each mistake is rendered small, and the promising ones at full size. A verdict of right or
 *    wrong needs a proof (proof.h), and a mistake must fit better than a mere change of brightness.
 *
 * The work is bounded by counting rays, so a verdict does not depend on the machine's speed. */
#include "check/check.h"

#include "check/beyond_grain.h"
#include "check/search/search.h"
#include "check/unknown_tables/unknown_tables.h"

#include <stdio.h>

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
    bool is_turbulent = find_likely_step(exam, framing, d);
    if (d->meant && d->meant->step >= FIRST_TURBULENT_STEP && is_turbulent)
        return;
    tables_verdict found = judge_without_tables(
        exam, framing, d->meant, !is_turbulent && d->best.scene->step < FIRST_TURBULENT_STEP);
    bool is_settled = found.outcome == TABLES_SETTLED;
    if (found.outcome == TABLES_UNEXPLAINED ||
        (!is_settled && (d->meant ? found.best.scene != d->meant : is_turbulent)))
        return;
    *d = (diagnosis){is_settled ? VERDICT_RIGHT : VERDICT_UNEXPLAINED,
                     found.best,
                     true,
                     .knows_framing = true,
                     .meant = d->meant,
                     .suspects = "perlin,lambertian"};
    if (!is_settled)
        snprintf(d->difference, sizeof d->difference,
                 "the near ground has this step's pattern, but %s",
                 found.fault ? found.fault : "there are seams where a coordinate is below 0");
    for (int i = 0; i < found.alternative_count && is_settled; i++)
        add_alternative(d, &found.alternatives[i]);
}

/* Returns false if this is not the Perlin chapter's view. */
static bool diagnose_step(examination *exam, const reading *view, diagnosis *d)
{
    reading framing = *view;
    if (!find_framing(exam, &framing))
        return false;
    d->best = framing;
    double correlation = find_noise(exam, d->meant, &d->best);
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
static bool diagnose_relit_step(examination *exam, const reading *view, diagnosis *d)
{
    const image *picture = exam->picture;
    image relit = {0};
    float3 colour;
    bool is_step = relight_picture(exam, &colour, &relit);
    exam->picture = &relit;
    is_step = is_step && diagnose_step(exam, view, d);
    exam->picture = picture;
    image_free(&relit);
    if (is_step)
        d->best.background.color = colour;
    return is_step;
}

static bool diagnose_perlin_chapter(examination *exam, diagnosis *d)
{
    reading view = at_step((reading){.source = generator_of(RAND_MSVC)}, 9);
    bool has_outline = fit_camera(exam, &view) > 0.9;
    for (int attempt = is_moved(&view.move) ? 0 : 1; attempt < 2; attempt++) {
        reading tried = view;
        tried.move = attempt == 0 ? view.move : (camera_move){{0}};
        diagnosis found = *d;
        /* Under a camera of our choosing, another scene's sky may fit too. */
        if ((diagnose_step(exam, &tried, &found) || diagnose_relit_step(exam, &tried, &found)) &&
            (found.knows_scene || attempt == 1)) {
            *d = found;
            return true;
        }
    }
    if (!d->meant || !has_outline)
        return false;
    *d = (diagnosis){VERDICT_UNEXPLAINED,
                     at_step(view, d->meant->step),
                     true,
                     .knows_framing = true,
                     .meant = d->meant,
                     .difference = "the spheres are in place, but the sky has another colour, so "
                                   "the texture was not judged",
                     .suspects = "sky,write_color,perlin"};
    return true;
}

/* The reading under a camera that fits the picture better, if that leaves nothing to explain. */
static void explain_with_camera(examination *exam, const shortlist *scenes, diagnosis *d)
{
    diagnosis moved = *d;
    fit_camera(exam, &moved.best);
    if (is_moved(&moved.best.move))
        explain(exam, &NO_RIVALS, &moved);
    if (!is_moved(&d->best.move) &&
        (moved.verdict != VERDICT_RIGHT || count_mistakes(&moved.best) > 0))
        explain(exam, scenes, d);
    if (d->verdict != VERDICT_RIGHT && moved.verdict != VERDICT_NOT_RECOGNISED)
        *d = moved;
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
        if ((i == 0 && is_same_reading(rival, &other.best)) || traits_of(rival).has[USES_GENERATOR])
            continue;
        explain(exam, &NO_RIVALS, &other);
        *d = other.verdict == VERDICT_RIGHT ? other : *d;
    }
}

/* That choice changes the grain, from which the picture's samples were first estimated. */
static void explain_by_uniform_density(examination *exam, diagnosis *d)
{
    diagnosis other = {.best = {d->best.scene, .source = d->best.source}, .meant = d->meant};
    if (d->verdict == VERDICT_RIGHT || !possible_mistakes(&other.best).has[CHOICE_UNIFORM_DENSITY])
        return;
    other.best.mistakes.has[CHOICE_UNIFORM_DENSITY] = true;
    explain(exam, &NO_RIVALS, &other);
    *d = other.verdict == VERDICT_RIGHT && count_mistakes(&other.best) == 0 ? other : *d;
}

/* Two scenes with random layouts may differ only in their fixed parts. */
static void judge_rivals_by_fixed_parts(examination *exam, const shortlist *scenes, diagnosis *d)
{
    for (int i = 1; i < scenes->count && i < 3 && d->verdict != VERDICT_UNKNOWN_GENERATOR; i++) {
        diagnosis other = {.best = scenes->readings[i], .meant = d->meant};
        if (!traits_of(&other.best).has[USES_GENERATOR])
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
    bool is_random = traits_of(&d->best).has[USES_GENERATOR];
    double lead = is_random ? find_generator(exam, &d->best) : INFINITY;
    /* Without a hint, the likeliest scene may only have the wrong layout. */
    for (int i = 1; lead < STANDS_OUT && i < scenes.count && i < 3; i++) {
        reading other = scenes.readings[i];
        double other_lead =
            traits_of(&other).has[USES_GENERATOR] ? find_generator(exam, &other) : 0;
        if (other_lead >= STANDS_OUT) {
            d->best = other;
            lead = other_lead;
        }
    }
    const reading start = d->best;
    if (lead >= STANDS_OUT / 2)
        explain_with_camera(exam, &scenes, d);
    explain_by_uniform_density(exam, d);
    if (!is_random)
        explain_as_rivals(exam, &scenes, d);
    d->knows_generator = lead >= STANDS_OUT || d->verdict == VERDICT_RIGHT;
    if (!d->knows_generator) {
        d->best = start;
        d->cannot_show = (mistake_set){{false}};
        judge_fixed_parts(exam, &scenes, d);
        judge_rivals_by_fixed_parts(exam, &scenes, d);
    } else if (d->verdict != VERDICT_RIGHT && traits_of(&start).has[IS_FINAL_SCENE]) {
        /* The third edition's tree draws random numbers between the ground and the rest. Its
         * marble's scale gives that edition away. */
        diagnosis fixed = {.best = start, .meant = d->meant};
        judge_fixed_parts(exam, &scenes, &fixed);
        *d = fixed.verdict != VERDICT_NOT_RECOGNISED && fixed.best.scale != 0 ? fixed : *d;
    }
    d->knows_scene = d->verdict != VERDICT_NOT_RECOGNISED;
    d->knows_generator &= d->knows_scene && traits_of(&d->best).has[USES_GENERATOR];
}

static bool has_lost_its_shape(const examination *exam, const reading *r)
{
    return exam->picture->width == exam->picture->height && traits_of(r).has[IS_WIDE];
}

/* The mistakes that show in the file, and not in its picture. */
static void add_mistakes_of_the_file(const examination *exam, reading *r)
{
    bool has_wild_values = false;
    for (int i = 0; i < MISTAKE_COUNT; i++)
        has_wild_values |=
            r->mistakes.has[i] && known_mistakes[i].in_noise && known_mistakes[i].is_unstable;
    r->mistakes.has[MISTAKE_NO_CLAMP] = exam->too_high > 0 && !has_wild_values;
    /* Whoever chose another width may have chosen the shape too. */
    r->mistakes.has[MISTAKE_INTEGER_ASPECT] =
        has_lost_its_shape(exam, r) && exam->full_width == traits_of(r).camera.image_width;
}

static bool is_puzzling(const diagnosis *d)
{
    return d->verdict == VERDICT_UNEXPLAINED || d->verdict == VERDICT_NOT_RECOGNISED;
}

static void settle_verdict(const examination *exam, diagnosis *d)
{
    /* A slip in writing is named only with a reading that explains the picture. */
    if (is_puzzling(d) || !d->knows_scene) {
        for (int i = 0; i < MISTAKE_COUNT; i++)
            d->best.mistakes.has[i] &= known_mistakes[i].is_harmless;
        d->cannot_show = (mistake_set){{false}};
        d->hides_turns = false;
        /* Under a changed lamp, any tables may come nearest by chance. */
        d->knows_generator = d->knows_generator && !traits_of(&d->best).has[IS_LAMPLIT];
        return;
    }
    add_mistakes_of_the_file(exam, &d->best);
    for (int i = 0; i < d->alternative_count; i++)
        add_mistakes_of_the_file(exam, &d->alternatives[i]);
    if (count_mistakes(&d->best) > 0)
        d->verdict = VERDICT_WRONG;
    else if (d->verdict == VERDICT_RIGHT && d->meant && !is_as_meant(d->best.scene, d->meant))
        d->verdict = VERDICT_OTHER_STEP;
    if (d->verdict == VERDICT_RIGHT && has_lost_its_shape(exam, &d->best)) {
        d->verdict = VERDICT_UNEXPLAINED;
        snprintf(d->difference, sizeof d->difference,
                 "it fits, but it is square. That is right if you chose it. Otherwise divide 16.0 "
                 "by 9.0, as in whole numbers 16 / 9 is 1");
        snprintf(d->suspects, sizeof d->suspects, "camera");
    }
    d->hides_turns &= d->verdict == VERDICT_RIGHT;
    d->verdict = d->hides_turns ? VERDICT_UNEXPLAINED : d->verdict;
}

static void diagnose_picture(examination *exam, const catalog_entry *meant, diagnosis *d)
{
    const image *picture = exam->picture;
    reading start = {meant, .source = generator_of(RAND_MSVC)};
    *d = (diagnosis){VERDICT_NOT_RECOGNISED, meant ? start : at_step(start, 9), .meant = meant};
    if (picture->height < SMALLEST_SIDE || picture->width < SMALLEST_SIDE ||
        picture->width < picture->height / 2 || picture->width > 4 * picture->height)
        return;
    darkness dark = find_darkness(picture);
    if (dark == DARKNESS_ALL) {
        d->darkness = dark;
        return;
    }
    bool is_step = (!meant || meant->step > 0) && diagnose_perlin_chapter(exam, d);
    if (!is_step && (!meant || meant->step == 0))
        diagnose_other_scene(exam, d);
    describe_misfit(exam, d);
    /* In the dark, any mistake that loses the light would fit. */
    if (dark == DARKNESS_ROOM && (is_puzzling(d) || count_mistakes(&d->best) > 0)) {
        start.scene = meant ? meant : catalog_find(NEXT_WEEK, "7", &exam->why);
        bool has_lamp = traits_of(&start).has[IS_LAMPLIT] && has_lamp_in_place(exam, &start);
        *d = (diagnosis){meant ? VERDICT_UNEXPLAINED : VERDICT_NOT_RECOGNISED, start, meant != NULL,
                         .meant = meant};
        dark = has_lamp ? DARKNESS_ROUND_LAMP : dark;
    }
    settle_verdict(exam, d);
    d->darkness = is_puzzling(d) && !d->hides_turns ? dark : DARKNESS_NONE;
    d->is_lossy = exam->is_lossy;
    d->may_have_other_map =
        !exam->earth && (meant || d->knows_scene) && traits_of(&d->best).has[HAS_MAP];
}

/* From now on the picture under test is `part`, which the caller frees. To bound the work, a large
 * picture is thinned out. Averaging would change its grain, and what it loses above white. */
static bool look_at(examination *exam, rect area, image *part)
{
    /* The square scenes are rooms, where a pixel takes many more rays. */
    double most_pixels = 4 * area.width < 5 * area.height ? 170e3 : 400e3;
    exam->stride = (int)ceil(sqrt((double)area.width * area.height / most_pixels));
    exam->stride = exam->stride > area.width || exam->stride > area.height ? 1 : exam->stride;
    exam->full_width = area.width;
    exam->full_height = area.height;
    exam->failed =
        exam->failed || !crop_picture(exam->picture, area, exam->stride, part, &exam->why);
    exam->picture = exam->failed ? exam->picture : part;
    return !exam->failed;
}

static void diagnose_area(examination *exam, rect area, const catalog_entry *meant, diagnosis *d)
{
    const image *whole = exam->picture;
    image part = {0};
    if (look_at(exam, area, &part))
        diagnose_picture(exam, meant, d);
    d->aspect_ratio = (double)area.width / area.height;
    exam->picture = whole;
    image_free(&part);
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
    exam->rays = 0;
    if (is_screenshot) {
        /* A viewer may have resized it. Black sides are more likely the scene's own. */
        const bool is_lossy = exam->is_lossy;
        exam->may_be_resized = image_byte(whole, 0) > 0;
        exam->is_lossy |= exam->may_be_resized;
        diagnose_area(exam, area, meant, d);
        d->is_lossy = exam->is_lossy = is_lossy;
        exam->may_be_resized = false;
        d->cropped = area;
    }
    /* A Cornell box in a wide picture has black sides, too. */
    if (!exam->failed && (!is_screenshot || is_puzzling(d))) {
        diagnosis uncropped = {.verdict = VERDICT_NOT_RECOGNISED};
        diagnose_area(exam, (rect){0, 0, whole->width, whole->height}, meant, &uncropped);
        if (!is_screenshot || !is_puzzling(&uncropped))
            *d = uncropped;
    }
    rect window = below_title_bar(whole);
    /* In a picture of a book's shape, a grey band is a fault and no title bar. */
    if (!exam->failed && is_puzzling(d) && !is_screenshot && window.width > 0 &&
        !is_a_book_shape(whole->width, whole->height)) {
        diagnosis within = {.verdict = VERDICT_NOT_RECOGNISED};
        exam->rays = 0;
        diagnose_area(exam, window, meant, &within);
        if (!exam->failed && !is_puzzling(&within)) {
            *d = within;
            d->cropped = window;
        }
    }
    return !exam->failed;
}

bool draw_diagnosis(examination *exam, const diagnosis *d, image *result)
{
    const image *whole = exam->picture;
    image cropped = {0};
    if (!look_at(exam,
                 d->cropped.width > 0 ? d->cropped : (rect){0, 0, whole->width, whole->height},
                 &cropped))
        return false;
    reading right = d->best;
    if (d->meant && d->meant->step > 0 && !is_as_meant(right.scene, d->meant))
        right = at_step(right, d->meant->step);
    for (int i = 0; i < MISTAKE_COUNT; i++)
        right.mistakes.has[i] &= known_mistakes[i].is_harmless;
    int shrink = shrink_for(exam, 800);
    shrink = shrink < exam->picture->height && shrink < exam->picture->width ? shrink : 1;
    image panels[3] = {undo_writing(exam, &right, shrink),
                       render_reading(exam, &right, shrink, 100, 0)};
    panels[0].skips_gamma = panels[1].skips_gamma = !traits_of(&right).has[HAS_GAMMA];
    int width = panels[0].width;
    bool drawn = !exam->failed &&
                 draw_difference_beyond_grain(&panels[0], &panels[1], &panels[2], &exam->why) &&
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
